package gaitsmith.modeler.internal.yaml;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gaitsmith.modeler.text.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class YamlDocumentTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a: 1\nb: {c: 2}\nd: 2",
        "{\"a\": 1, \"b\": {\"c\": 2}, \"d\": 2}",
        "{\n  \"a\": 1,\n  \"b\": {\"c\": 2},\n  \"d\": 2\n}\n",
        "a: 1\nb: {c: &two 2}\nd: *two\n",
        "---\n  a: 1\n  b:\n    c: 2\n  d: 2\n...\n",
        "\uFEFFa: 1\r\nb:\r\n# inside\r\n  c: 2\r\n\r\nd: 2\r\n"
      })
  void anEditMeansTheSameInEveryLayout(String text, @TempDir Path folder) throws IOException {
    YamlDocument document = YamlDocument.read(Files.writeString(folder.resolve("in.yaml"), text));
    String edited =
        document
            .without(List.of("a"))
            .with(List.of("b", "c"), 3)
            .with(List.of("e: #"), List.of("x, 'y'", "*z"))
            .text();
    Location where = new Location("edited", 0);
    assertEquals(
        YamlReader.parse(where, "{b: {c: 3}, d: 2, \"e: #\": [\"x, 'y'\", \"*z\"]}").canonical(),
        YamlReader.parse(where, edited).canonical());
  }
}
