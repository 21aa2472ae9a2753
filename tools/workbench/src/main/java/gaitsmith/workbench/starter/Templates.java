package gaitsmith.workbench.starter;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.TextFiles;
import gaitsmith.workbench.catalogue.BundledModels;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The texts that a new description starts from. */
final class Templates {
  private static final Pattern FIELD = Pattern.compile("\\$\\{(\\w+)}");

  private Templates() {}

  /** A five-link walker with its links inline, and the bundled five-link's gait. */
  static String fiveLink(String name) {
    String gait =
        TextFiles.read(BundledModels.path("five-link-slip.gait"), Limits.YAML_BYTES)
            .lines()
            .filter(line -> !line.startsWith("format:"))
            .map(line -> "  " + line)
            .collect(Collectors.joining("\n"));
    return fill("five-link", Map.of("name", scalar(name), "gait", gait));
  }

  /** A template with each ${field} replaced. */
  static String fill(String template, Map<String, String> fields) {
    try (InputStream in = Templates.class.getResourceAsStream(template + ".yaml")) {
      String text =
          new String(Objects.requireNonNull(in, template).readAllBytes(), StandardCharsets.UTF_8);
      return FIELD
          .matcher(text)
          .replaceAll(
              match ->
                  Matcher.quoteReplacement(Objects.requireNonNull(fields.get(match.group(1)))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Text as YAML that means just that text. A JSON string is such YAML. */
  static String scalar(String text) {
    return text.matches("[\\p{L}_./][\\p{L}\\p{N}_./-]*")
        ? text
        : "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + "\"";
  }

  static String names(List<String> names) {
    return names.stream().map(Templates::scalar).collect(Collectors.joining(", ", "[", "]"));
  }

  /** A new line for each item. */
  static <T> String lines(List<T> items, Function<T, String> line, int indent) {
    return items.stream()
        .map(item -> "\n" + " ".repeat(indent) + line.apply(item))
        .collect(Collectors.joining());
  }

  static String numbers(double... values) {
    return Arrays.stream(values)
        .mapToObj(Templates::precise)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** In degrees, so that a right angle is exact. */
  static String angles(double... radians) {
    return Arrays.stream(radians)
        .mapToObj(angle -> precise(Math.toDegrees(angle)))
        .map(degrees -> degrees.equals("0") ? degrees : degrees + " deg")
        .collect(Collectors.joining(", ", "[", "]"));
  }

  static String precise(double value) {
    return BigDecimal.valueOf(value)
        .setScale(6, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
