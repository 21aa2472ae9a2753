package gaitsmith.cli;

import gaitsmith.codegen.internal.ModelWriter;
import gaitsmith.codegen.internal.Options;
import gaitsmith.codegen.internal.SourceFolder;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.text.Location;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description = "Write a model's dynamics as one Java class.",
    footer = "  gaitsmith generate five-link-slip --out src --package com.example")
final class GenerateCommand implements Callable<Integer> {
  @Mixin private RobotArgument argument = new RobotArgument();

  @Option(names = "--out", paramLabel = "DIR", required = true, description = "The source root.")
  private Path out = Path.of("");

  @Option(
      names = "--package",
      paramLabel = "P",
      description = "The class's package (default: ${DEFAULT-VALUE}).")
  private String packageName = Options.DEFAULTS.packageName();

  @Option(
      names = "--derivatives",
      description = "Add the derivatives of inverse and forward dynamics.")
  private boolean derivatives;

  @Option(
      names = "--batch",
      description =
          "Add SIMD evaluation of many states. The class then needs --add-modules jdk.incubator.vector.")
  private boolean batch;

  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    Options options =
        Blame.on(new Location("--package", 0), () -> new Options(packageName, derivatives, batch));
    Description description = argument.describe();
    ModelWriter writer = new ModelWriter(description, options, true);
    String className = options.className(description);
    Path file = SourceFolder.write(out, className, writer.write());
    console.warn(writer.warnings());
    console.result(
        Json.object().put("class", className).put("file", file.toString()), "Wrote " + file);
    return Main.SUCCESS;
  }
}
