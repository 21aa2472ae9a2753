package gaitsmith.cli;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.internal.text.Names;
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
  static final int SUCCESS = 0;

  /** The robot fell, or no gait was found. */
  static final int FAILURE = 1;

  static final int BAD_INPUT = 2;

  /** A fault in Gaitsmith itself. */
  static final int INTERNAL_ERROR = 3;

  private Main() {}

  /** Runs one command, and exits with its status. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    System.exit(run(utf8(System.out), utf8(System.err), args));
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
        return BAD_INPUT;
      }
      if (args[0].equals("help")) {
        return commandLine.execute(
            Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help")).toArray(String[]::new));
      }
      return commandLine.execute(args);
    } catch (OutOfMemoryError e) {
      err.println("error: out of memory; allow more with GAITSMITH_OPTS=-Xmx8g");
      return INTERNAL_ERROR;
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
    return BAD_INPUT;
  }

  private static int failure(Exception e, PrintWriter err) {
    if (e instanceof InputException input) {
      input.problems().forEach(problem -> err.println("error: " + problem));
      return BAD_INPUT;
    }
    err.println("internal error: " + e + " (set GAITSMITH_DEBUG=1 for the trace)");
    if (System.getenv("GAITSMITH_DEBUG") != null) {
      e.printStackTrace(err);
    }
    return INTERNAL_ERROR;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"gaitsmith " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
