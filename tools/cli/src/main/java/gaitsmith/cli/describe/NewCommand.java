package gaitsmith.cli.describe;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Console;
import gaitsmith.cli.console.ExitStatus;
import gaitsmith.cli.console.Json;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.codegen.Verdict;
import gaitsmith.modeler.Base;
import gaitsmith.modeler.InputException;
import gaitsmith.workbench.catalogue.BundledModels;
import gaitsmith.workbench.starter.Starter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gaitsmith new}. */
@Command(
    name = "new",
    description =
        "Write a commented description, NAME.yaml, that works as it is. Never overwrites a file.",
    footer = {
      "  gaitsmith new strider",
      "  gaitsmith new g1 --urdf g1.urdf --base floating",
      "  gaitsmith new tall --like seven-link-slip"
    })
public final class NewCommand implements Callable<Integer> {
  /** What the description starts from. By default, a five-link walker with its links inline. */
  static final class Origin {
    @Option(
        names = "--like",
        paramLabel = "MODEL",
        description = "Start from a copy of this model.")
    private @Nullable String like;

    @Option(
        names = "--urdf",
        paramLabel = "FILE",
        description = "Start from this URDF or MJCF, cut down to a walker if it has two legs.")
    private @Nullable Path urdf;
  }

  @Parameters(
      index = "0",
      paramLabel = "NAME",
      description = "The robot's name, after a folder if you like.")
  private Path path = Path.of("");

  @ArgGroup private Origin origin = new Origin();

  @Option(
      names = "--base",
      paramLabel = "B",
      description =
          "With --urdf: floating for a walker in 3D, or planar (the default) for one in the plane.")
  private Base base = Base.PLANAR;

  @Option(
      names = "--forward",
      paramLabel = "AXIS",
      description = "With --urdf: the way it faces, x, -x, y or -y. By default its feet decide.")
  private @Nullable String forward;

  @Option(
      names = "--slip",
      description = "With --urdf, in the plane: flat feet slide, and their slip is regulated.")
  private boolean slips;

  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    Starter starter = starter();
    List<Path> files = starter.write();
    Verdict verdict =
        base == Base.FLOATING ? starter.check() : new Verdict(List.of(), starter.warnings());
    console.warn(verdict.warnings());
    verdict.orThrow();
    StringBuilder text = new StringBuilder();
    files.forEach(file -> text.append("Wrote ").append(file).append('\n'));
    ObjectNode json = Json.object().put("file", starter.description().toString());
    json.set("files", Json.strings(files));
    json.set("warnings", Json.strings(verdict.warnings()));
    console.result(
        json,
        text
            + "Next: gaitsmith "
            + (base == Base.FLOATING ? "walk " : "check ")
            + starter.description());
    return ExitStatus.SUCCESS;
  }

  private Starter starter() {
    if (forward != null && origin.urdf == null) {
      throw new InputException("--forward", "this needs --urdf FILE");
    }
    if (slips && (origin.urdf == null || base != Base.PLANAR)) {
      throw new InputException("--slip", "this is for a planar walker from --urdf FILE");
    }
    if (base == Base.FLOATING && origin.urdf != null) {
      return Starter.spatialWalker(path, origin.urdf, Optional.ofNullable(forward));
    }
    if (base != Base.PLANAR) {
      throw new InputException("--base", "a new walker is planar, or floating with --urdf FILE");
    }
    if (origin.like != null) {
      return Starter.like(path, RobotDescription.read(BundledModels.find(origin.like)));
    }
    return origin.urdf != null
        ? Starter.planarWalker(path, origin.urdf, Optional.ofNullable(forward), slips)
        : Starter.fiveLink(path);
  }
}
