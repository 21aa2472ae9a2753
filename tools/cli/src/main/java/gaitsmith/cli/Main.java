package gaitsmith.cli;

import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.describe.CheckCommand;
import gaitsmith.cli.describe.EquationsCommand;
import gaitsmith.cli.describe.ListCommand;
import gaitsmith.cli.describe.NewCommand;
import gaitsmith.cli.generate.BenchCommand;
import gaitsmith.cli.generate.ClasspathCommand;
import gaitsmith.cli.generate.EvalCommand;
import gaitsmith.cli.generate.GenerateCommand;
import gaitsmith.cli.study.PaperCommand;
import gaitsmith.cli.study.SweepCommand;
import gaitsmith.cli.walk.ControlCommand;
import gaitsmith.cli.walk.DesignCommand;
import gaitsmith.cli.walk.ReplayCommand;
import gaitsmith.cli.walk.StabilityCommand;
import gaitsmith.cli.walk.WalkCommand;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.text.Names;
import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point. */
@Command(
    name = "gaitsmith",
    description = "Generates a biped's dynamics as Java, and walks it on a slippery floor.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    footerHeading = "%nExample:%n",
    footer = "  gaitsmith walk seven-link-slip --steps 50",
    subcommands = {
      ListCommand.class,
      NewCommand.class,
      CheckCommand.class,
      WalkCommand.class,
      ControlCommand.class,
      ReplayCommand.class,
      StabilityCommand.class,
      DesignCommand.class,
      SweepCommand.class,
      PaperCommand.class,
      GenerateCommand.class,
      ClasspathCommand.class,
      EvalCommand.class,
      EquationsCommand.class,
      BenchCommand.class,
    })
public final class Main {
  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    int status = run(utf8(System.out), utf8(System.err), args);
    if (status == ExitStatus.SUCCESS && System.out.checkError()) {
      System.err.println("error: the result could not be written to standard output");
      status = ExitStatus.BAD_INPUT;
    }
    System.exit(status);
  }

  private static PrintWriter utf8(OutputStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8)), true);
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine commandLine =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, given) -> misuse(likeliest(e), err))
            .setExecutionExceptionHandler((e, line, parsed) -> failure(e, err));
    try {
      if (args.length == 0) {
        commandLine.usage(err);
        return ExitStatus.BAD_INPUT;
      }
      if (args[0].equals("help")) {
        return commandLine.execute(
            Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help")).toArray(String[]::new));
      }
      return commandLine.execute(args);
    } catch (OutOfMemoryError e) {
      err.println("error: out of memory; allow more with GAITSMITH_OPTS=-Xmx8g");
      return ExitStatus.INTERNAL_ERROR;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** A misspelt option also leaves a required one missing, and is the better thing to report. */
  private static CommandLine.ParameterException likeliest(CommandLine.ParameterException e) {
    List<String> unknown = e.getCommandLine().getUnmatchedArguments();
    return e instanceof CommandLine.MissingParameterException && !unknown.isEmpty()
        ? new CommandLine.UnmatchedArgumentException(e.getCommandLine(), unknown)
        : e;
  }

  private static int misuse(CommandLine.ParameterException e, PrintWriter err) {
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched
        && e.getCommandLine().getParent() == null
        && !unmatched.isUnknownOption()) {
      err.println(
          "error: "
              + Names.unknown(
                  "command",
                  unmatched.getUnmatched().get(0),
                  e.getCommandLine().getSubcommands().keySet()));
    } else {
      err.println("error: " + e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
    }
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static int failure(Exception e, PrintWriter err) {
    if (e instanceof InputException input) {
      input.problems().forEach(problem -> err.println("error: " + problem));
      return ExitStatus.BAD_INPUT;
    }
    err.println("internal error: " + e + " (set GAITSMITH_DEBUG=1 for the trace)");
    if (System.getenv("GAITSMITH_DEBUG") != null) {
      e.printStackTrace(err);
    }
    return ExitStatus.INTERNAL_ERROR;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"gaitsmith " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
