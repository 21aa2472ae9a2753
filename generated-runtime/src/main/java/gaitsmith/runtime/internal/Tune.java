package gaitsmith.runtime.internal;

/** Temporary. */
public final class Tune {
  private Tune() {}

  public static double get(String name, double value) {
    String text = System.getProperty(name);
    return text == null ? value : Double.parseDouble(text);
  }
}
