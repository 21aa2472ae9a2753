package gaitsmith.cli.generate;

import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.cli.options.RobotArgument;
import gaitsmith.codegen.GeneratedSource;
import gaitsmith.codegen.Generator;
import gaitsmith.modeler.InputException;
import gaitsmith.runtime.dynamics.Contact;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gaitsmith generate}. */
@Command(
    name = "generate",
    description = "Write a model's dynamics as one Java class.",
    footer = "  gaitsmith generate five-link-slip --out src --package com.example")
public final class GenerateCommand implements Callable<Integer> {
  @Mixin private RobotArgument argument = new RobotArgument();

  @Option(names = "--out", paramLabel = "DIR", required = true, description = "The source root.")
  private Path out = Path.of("");

  @Option(
      names = "--package",
      paramLabel = "P",
      description = "The class's package (default: ${DEFAULT-VALUE}).")
  private String packageName = Generator.DEFAULT_PACKAGE;

  @Option(
      names = "--derivatives",
      description = "Add the derivatives of inverse and forward dynamics.")
  private boolean derivatives;

  @Option(
      names = "--batch",
      description =
          "Add SIMD evaluation of many states. The class then needs --add-modules jdk.incubator.vector.")
  private boolean batch;

  @Option(
      names = "--contact",
      paramLabel = "FRAME=KIND",
      description = "Add the dynamics of a contact at a frame's origin: point, line or flat.")
  private Map<String, Contact.Kind> contacts = new LinkedHashMap<>();

  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    Generator generator =
        InputException.attributeTo("--package", () -> new Generator().withPackage(packageName))
            .withDerivatives(derivatives)
            .withBatch(batch)
            .withContacts(
                contacts.entrySet().stream()
                    .map(each -> new Contact(each.getKey(), each.getValue(), 0, 0, 0))
                    .toList());
    GeneratedSource source = generator.generate(argument.read());
    Path file = source.writeTo(out);
    console.warn(source.warnings());
    console.result(
        Json.object().put("class", source.className()).put("file", file.toString()),
        "Wrote " + file);
    return ExitStatus.SUCCESS;
  }
}
