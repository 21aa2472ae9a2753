package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.commons.text.StringSubstitutor;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.common.ScalarStyle;

/** The texts that a new description starts from. */
public final class Templates {

  private Templates() {}

  /** A five-link walker with its links inline, and the gait of a file. */
  public static String fiveLink(String name, Path gaitFile) {
    String gait =
        TextFiles.read(gaitFile, InputLimits.YAML_BYTES)
            .lines()
            .filter(line -> !line.startsWith("format:"))
            .map(line -> "  " + line)
            .collect(Collectors.joining("\n"));
    return fill("five-link", Map.of("name", scalar(name), "gait", gait));
  }

  /** A template with each ${field} replaced. */
  static String fill(String template, Map<String, String> fields) {
    try {
      String text =
          IOUtils.toString(Templates.class.getResource(template + ".yaml"), StandardCharsets.UTF_8);
      return new StringSubstitutor(fields)
          .setDisableSubstitutionInValues(true)
          .setEnableUndefinedVariableException(true)
          .replace(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Text as YAML that means just that text. */
  static String scalar(String text) {
    if (text.matches("(?!(?i)null$)[\\p{L}_./][\\p{L}\\p{N}_./-]*")) {
      return text;
    }
    DumpSettings quoted =
        DumpSettings.builder()
            .setDefaultScalarStyle(ScalarStyle.DOUBLE_QUOTED)
            .setSplitLines(false)
            .build();
    return new Dump(quoted).dumpToString(text).strip();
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

  /** To three figures. */
  static String brief(double value) {
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
