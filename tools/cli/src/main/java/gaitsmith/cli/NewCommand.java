package gaitsmith.cli;

import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "new",
    description =
        "Write a commented description, NAME.yaml, that works as it is. Never overwrites a file.",
    footer = {"  gaitsmith new strider", "  gaitsmith new tall --like seven-link-slip"})
final class NewCommand implements Callable<Integer> {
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
        description = "Start from this robot, cut down to a walker if it has two legs.")
    private @Nullable Path urdf;
  }

  @Parameters(
      index = "0",
      paramLabel = "NAME",
      description = "The robot's name, after a folder if you like.")
  private Path path = Path.of("");

  @ArgGroup private Origin origin = new Origin();
  @Mixin private Console console = new Console();

  @Override
  public Integer call() {
    String name = String.valueOf(path.getFileName()).replaceFirst("\\.ya?ml$", "");
    if (path.getFileName() == null
        || name.matches("\\.*|.*\\p{Cntrl}.*")
        || name.length() > Limits.NAME_CHARACTERS) {
      throw new Location("NAME", 0).error(Names.quote(path.toString()) + " cannot name a robot");
    }
    Path target = path.resolveSibling(name + Models.ENDING);
    Map<Path, String> files = files(name, target);
    for (Path file : files.keySet()) {
      if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        throw Location.of(file)
            .error("this file exists already, and is left alone; choose another name");
      }
    }
    files.forEach(TextFiles::write);
    console.result(
        Json.object().put("file", target.toString()).set("files", Json.strings(files.keySet())),
        files.keySet().stream().map(file -> "Wrote " + file + "\n").collect(Collectors.joining())
            + "Next: gaitsmith check "
            + target);
    return Main.SUCCESS;
  }

  private Map<Path, String> files(String name, Path target) {
    if (origin.like != null) {
      return CopyStarter.files(Models.describe(origin.like, null), name, target);
    }
    return Map.of(
        target,
        origin.urdf != null
            ? UrdfStarter.describe(name, origin.urdf, target)
            : Starters.fiveLink(name));
  }
}
