package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.control.GaitGoal;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
  static Set<String> commands() {
    return new CommandLine(Main.class).getSubcommands().keySet();
  }

  private static CommandLine.Model.CommandSpec spec(String command) {
    return new CommandLine(Main.class).getSubcommands().get(command).getCommandSpec();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void eachExampleIsOneLineThatTheCommandAccepts(String command) {
    String help = Cli.run(command, "--help").ok().out();
    List<String> examples =
        help.lines().dropWhile(line -> !line.equals("Example:")).skip(1).toList();
    assertFalse(examples.isEmpty(), help);
    for (String example : examples) {
      assertTrue(example.startsWith("  gaitsmith " + command), help);
      String[] words = example.replaceFirst(" *gaitsmith ", "").split(" ");
      assertEquals(
          command,
          new CommandLine(Main.class)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .parseArgs(words)
              .subcommand()
              .commandSpec()
              .name());
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theCommandAndEachOptionAreDescribed(String command) {
    assertNotEquals(
        List.of(spec(command).parent().usageMessage().description()),
        List.of(spec(command).usageMessage().description()));
    spec(command)
        .args()
        .forEach(option -> assertNotEquals(0, option.description().length, option.toString()));
  }

  @Test
  void aDesignListsItsGoals() {
    String help = spec("design").findOption("--walking").description()[0];
    for (GaitGoal goal : GaitGoal.values()) {
      assertTrue(help.contains(Names.key(goal)), help);
    }
  }

  @Test
  void helpIsAlsoAWord() {
    assertEquals(Cli.run("walk", "--help").ok().out(), Cli.run("help", "walk").ok().out());
    assertEquals(Cli.run("--help").ok().out(), Cli.run("help").ok().out());
  }

  @Test
  void withoutACommandItListsThem() {
    Cli.run().refused(commands().stream().map(name -> "  " + name + " ").toArray(String[]::new));
  }
}
