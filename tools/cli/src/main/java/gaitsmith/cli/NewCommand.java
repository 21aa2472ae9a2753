package gaitsmith.cli;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.Node;
import gaitsmith.modeler.internal.text.TextFiles;
import gaitsmith.modeler.internal.text.YamlReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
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

  private static final String ENDING = ".yaml";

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
    Path target = path.resolveSibling(name + ENDING);
    Map<Path, String> files = files(name, target);
    for (Path file : files.keySet()) {
      if (Files.exists(file, java.nio.file.LinkOption.NOFOLLOW_LINKS)) {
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
      return copyOf(Models.describe(origin.like, null), name, target);
    }
    return Map.of(
        target,
        origin.urdf != null
            ? UrdfStarter.describe(name, origin.urdf, target)
            : Starters.fiveLink(name));
  }

  /** The description with its comments, and its URDF and gait under the new name. */
  private static Map<Path, String> copyOf(Description model, String name, Path target) {
    Path source = model.files().get(0);
    String text = TextFiles.read(source, Limits.FILE_BYTES);
    if (text.stripLeading().startsWith("<")) {
      throw Location.of(source).error("this is a URDF; use --urdf");
    }
    Map<Path, String> files = new LinkedHashMap<>();
    Map<String, String> values = new LinkedHashMap<>(Map.of("name", name));
    Iterator<Path> referenced = model.files().stream().skip(1).iterator();
    List<Node.Entry> entries = YamlReader.read(source).entries();
    for (String key : List.of("robot", "gait")) {
      if (entries.stream()
          .anyMatch(entry -> entry.key().equals(key) && entry.value() instanceof Node.Scalar)) {
        String copy = name + (key.equals("robot") ? ".urdf" : ".gait" + ENDING);
        // The copy is UTF-8, whatever the original declared.
        String content =
            TextFiles.read(referenced.next(), Limits.FILE_BYTES)
                .replaceFirst("^(<\\?xml[^>]*encoding=.)[\\w.-]+", "$1UTF-8");
        files.put(target.resolveSibling(copy), content);
        values.put(key, copy);
      }
    }
    List<String> lines = new ArrayList<>(text.lines().toList());
    for (Node.Entry entry : entries) {
      String value = values.remove(entry.key());
      int index = entry.where().line() - 1;
      if (value != null
          && (!lines.get(index).startsWith(entry.key())
              || entry.value().where().line() != index + 1)) {
        throw entry.where().error("--like needs '" + entry.key() + ": VALUE' on a line of its own");
      }
      if (value != null) {
        lines.set(index, entry.key() + ": " + Starters.scalar(value));
      }
    }
    values.forEach((key, value) -> lines.add(key + ": " + Starters.scalar(value)));
    files.put(target, String.join("\n", lines) + "\n");
    return files;
  }
}
