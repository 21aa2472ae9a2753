package gaitsmith.models;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import gaitsmith.modeler.internal.description.DescriptionReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The schema for editors agrees with the reader. */
class SchemaTest {
  private static final Path ROOT = Path.of(System.getProperty("gaitsmith.root"));

  private final JsonNode document =
      new ObjectMapper().readTree(ROOT.resolve("docs/description.schema.json").toFile());
  private final JsonSchema schema =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7).getSchema(document);

  SchemaTest() throws IOException {}

  static List<Path> descriptions() throws IOException {
    try (Stream<Path> bundled = Files.list(ROOT.resolve("models/src/main/gaitsmith"))) {
      return Stream.concat(
              bundled,
              Stream.of(ROOT.resolve("examples/walking-app/src/main/gaitsmith/scout.yaml")))
          .filter(file -> file.toString().matches(".*(?<!\\.gait)\\.yaml"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("descriptions")
  void aDescriptionIsValidUntilAKeyIsMisspelt(Path file) throws IOException {
    String text = Files.readString(file);
    assertEquals(Set.of(), schema.validate(new YAMLMapper().readTree(text)));
    assertFalse(
        schema.validate(new YAMLMapper().readTree(text.replace("format:", "fromat:"))).isEmpty());
  }

  @Test
  void itHasEveryKeyOfTheTopLevel() {
    assertEquals(
        DescriptionReader.KEYS,
        document.get("properties").propertyStream().map(Map.Entry::getKey).toList());
  }
}
