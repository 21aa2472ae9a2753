package gaitsmith.codegen.internal;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.commons.text.translate.JavaUnicodeEscaper;

/** Turns users' names into ASCII identifiers and comments that mean nothing else to Java. */
final class JavaNames {
  private JavaNames() {}

  /** five-link slip becomes FiveLinkSlip. */
  static String className(String name) {
    String joined =
        words(name).stream()
            .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
            .collect(Collectors.joining());
    return joined.matches("[A-Z].*") ? joined : "Robot" + joined + mark(name);
  }

  /** Keeps names apart whose letters have no ASCII form. */
  private static String mark(String name) {
    boolean foreign = name.codePoints().anyMatch(c -> c > 127 && Character.isLetter(c));
    return foreign ? "_" + Digests.of(name).substring(0, 8) : "";
  }

  /** leftKnee and left-knee become LEFT_KNEE. The caller makes it unique. */
  static String constant(String name) {
    String joined =
        String.join("_", words(name.replaceAll("(?<=[a-z])(?=[A-Z])", " ")))
            .toUpperCase(Locale.ROOT);
    return joined.matches("[A-Z].*") ? joined : "JOINT_" + joined;
  }

  private static List<String> words(String name) {
    String unaccented = Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
    return Pattern.compile("[A-Za-z0-9]+")
        .matcher(unaccented)
        .results()
        .map(match -> match.group())
        .toList();
  }

  /** The name as HTML text that can neither end a comment nor start an escape or a tag. */
  static String inJavadoc(String name) {
    return name.codePoints()
        .mapToObj(
            c ->
                c < 128 && (Character.isLetterOrDigit(c) || " _-.".indexOf(c) >= 0)
                    ? Character.toString(c)
                    : Character.isISOControl(c) ? " " : "&#" + c + ";")
        .collect(Collectors.joining());
  }

  /** The name as a string literal. JavaPoet's own would end its line at U+2028 or U+2029. */
  static String literal(String name) {
    return '"' + StringEscapeUtils.escapeJava(name) + '"';
  }

  /** Source with Unicode escapes in place of all else, so that it compiles in any encoding. */
  static String ascii(String source) {
    return JavaUnicodeEscaper.above('~').translate(source);
  }
}
