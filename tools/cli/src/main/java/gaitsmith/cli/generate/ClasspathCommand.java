package gaitsmith.cli.generate;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.codegen.Generator;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gaitsmith classpath}. */
@Command(
    name = "classpath",
    description =
        "Print the jars that generated code and its app need, for javac -cp and java -cp.",
    footer = "  gaitsmith classpath")
public final class ClasspathCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    List<String> jars = Generator.runtimeClasspath().stream().map(Path::toString).toList();
    console.result(
        Json.object().set("jars", Json.strings(jars)), String.join(File.pathSeparator, jars));
    return ExitStatus.SUCCESS;
  }
}
