package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleAppTest {
  @ParameterizedTest
  @ValueSource(strings = {"scout.yaml", "scout.urdf"})
  void itsRobotIsTheBundledOne(String name) throws IOException {
    assertEquals(
        Files.readString(Cli.ROOT.resolve("models/src/main/gaitsmith/" + name)),
        Files.readString(Cli.ROOT.resolve("examples/walking-app/src/main/gaitsmith/" + name)),
        "copy it from models/ again");
  }
}
