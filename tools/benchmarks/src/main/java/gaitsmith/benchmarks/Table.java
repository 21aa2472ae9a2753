package gaitsmith.benchmarks;

import java.util.Locale;

/** Prints a Markdown table, a row at a time as it is measured. */
final class Table {
  private Table() {}

  static void heading(String... columns) {
    System.out.println();
    row(columns);
    System.out.println("|" + " --- |".repeat(columns.length));
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String number(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** A time, with a ratio of times in brackets. */
  static String withRatio(double nanos, double ratio) {
    return number(nanos, 0) + " (" + number(ratio, 1) + "×)";
  }
}
