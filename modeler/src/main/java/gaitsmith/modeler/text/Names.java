package gaitsmith.modeler.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps a user from a wrong name to the right one. */
public final class Names {
  /** A name that a formula can use without backquotes. */
  public static final Pattern WORD = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*");

  private static final int MOST_LISTED = 12;
  private static final int FEW = 3;

  private Names() {}

  /** "unknown kind 'name'", with the nearest valid name, or the valid ones if none is near. */
  public static String unknown(String kind, String name, Collection<String> valid) {
    String message = "unknown " + kind + " " + quote(name);
    String shortened = name.substring(0, Math.min(name.length(), InputLimits.NAME_CHARACTERS));
    Optional<String> nearest =
        valid.stream()
            .min(
                Comparator.comparing((String each) -> !continues(each, name))
                    .thenComparingInt(each -> distance(shortened, each)));
    if (nearest.isEmpty()) {
      return message + "; there are none here";
    }
    boolean near =
        continues(nearest.get(), name)
            || distance(shortened, nearest.get()) <= Math.max(2, name.length() / 2);
    return near || valid.size() > MOST_LISTED
        ? message + "; did you mean " + quote(nearest.get()) + "?"
        : message + "; use one of " + String.join(", ", valid);
  }

  /** Whether a valid name is the given one with more words after it. */
  private static boolean continues(String valid, String name) {
    return valid.startsWith(name + "-") || valid.startsWith(name + "_");
  }

  /** The name, if it is among the valid ones. */
  public static String require(String kind, String name, Collection<String> valid, Location where) {
    if (!valid.contains(name)) {
      throw where.error(unknown(kind, name, valid));
    }
    return name;
  }

  /** A user's text in quotes, cut short if it is long. */
  public static String quote(String text) {
    return "'" + (text.length() > 80 ? text.substring(0, 77) + "..." : text) + "'";
  }

  /** The first few of some names in quotes, and how many more there are. */
  public static String some(Collection<String> names) {
    String first = names.stream().limit(FEW).map(Names::quote).collect(Collectors.joining(", "));
    return names.size() > FEW ? first + " and " + (names.size() - FEW) + " more" : first;
  }

  /** How a constant is spelt in files and options: SLIP_ONLY is slip-only. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** How a constant is spelt as a key: STEP_TIME is step_time. */
  public static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** A name as a formula must spell it: in backquotes unless it is a plain word. */
  public static String inFormula(String name) {
    return WORD.matcher(name).matches() ? name : "`" + name + "`";
  }

  /** Ignoring case. */
  private static int distance(String first, String second) {
    return LevenshteinDistance.getDefaultInstance()
        .apply(first.toLowerCase(Locale.ROOT), second.toLowerCase(Locale.ROOT));
  }
}
