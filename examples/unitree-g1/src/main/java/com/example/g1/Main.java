package com.example.g1;

/** Runs the app on the class that the build generates from {@code g1.yaml}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(App.run(args, new G1(), G1.setup()));
  }
}
