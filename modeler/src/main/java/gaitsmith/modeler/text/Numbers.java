package gaitsmith.modeler.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** Plain decimal numbers, without the extra spellings that Java would accept. */
public final class Numbers {
  /** A number without a sign. */
  public static final String UNSIGNED = "(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?";

  private static final Pattern SIGNED = Pattern.compile("[+-]?" + UNSIGNED);

  private Numbers() {}

  /** {@link String#format}, the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /**
   * A finite number.
   *
   * @param subject what the number is, for the message
   */
  public static double parse(String text, Location where, String subject) {
    String trimmed = text.strip();
    if (SIGNED.matcher(trimmed).matches() && Double.isFinite(Double.parseDouble(trimmed))) {
      return Double.parseDouble(trimmed);
    }
    String hint = trimmed.matches("[+-]?\\d*,\\d+.*") ? "; write decimals with a point" : "";
    throw where.error(subject + ": " + Names.quote(trimmed) + " is not a finite number" + hint);
  }
}
