package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The meshes among an MJCF's assets. None is opened until a body needs its mass or is drawn. */
final class MjcfMeshes {
  static final String ATTRIBUTES =
      """
      builtin class content_type face file inertia material maxhullvert name normal params refpos
      refquat scale smoothnormal texcoord vertex
      """;

  private final Path main;
  private final MjcfSettings settings;
  private final Sources sources;
  private final Map<String, XmlElement> assets = new LinkedHashMap<>();
  private final Map<String, Solid> solids = new HashMap<>();

  MjcfMeshes(XmlElement root, Path main, MjcfSettings settings, Sources sources) {
    this.main = main;
    this.settings = settings;
    this.sources = sources;
    for (XmlElement section : root.all("asset")) {
      section.all("mesh").forEach(xml -> assets.putIfAbsent(name(xml), xml));
    }
  }

  /** Its own name, or else its file's without the folder and the ending. */
  private static String name(XmlElement xml) {
    return xml.attribute("name")
        .filter(name -> !name.isEmpty())
        .orElse(withoutFolder(xml.attribute("file").orElse("")).replaceFirst("\\.[^.]*$", ""));
  }

  private static String withoutFolder(String file) {
    return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
  }

  /** A mesh at a density of 1, in its geom's frame. */
  Solid solid(String name, Location user) {
    MjcfElement asset = asset(name, user);
    return solids.computeIfAbsent(
        name, any -> asset.where().attribute(() -> method(asset).of(weighed(asset))));
  }

  private Mesh weighed(MjcfElement asset) {
    Mesh mesh = mesh(asset, sources::mesh);
    return asset.text("inertia").equals(Optional.of("convex"))
        ? hull(asset, mesh.vertices())
        : mesh;
  }

  private static Mesh hull(MjcfElement asset, double[] points) {
    return Mesh.hullOf(points).orElseThrow(() -> asset.error("it has no volume"));
  }

  /** A mesh in its geom's frame. Its file does not become one of the sources. */
  Mesh toDraw(String name, Location user) {
    return mesh(asset(name, user), Mesh::readFirstObject);
  }

  private MjcfElement asset(String name, Location user) {
    XmlElement xml = assets.get(Names.require("mesh", name, assets.keySet(), user));
    return settings
        .withDefaults(Objects.requireNonNull(xml), MjcfSettings.MAIN_CLASS, List.of("mesh"))
        .withOnly(ATTRIBUTES);
  }

  private MeshSolid method(MjcfElement asset) {
    String method = asset.choice("inertia", "legacy", "exact", "shell", "convex");

    // Before MuJoCo 3.2.5, one switch of the compiler chose for every mesh.
    boolean exact = !asset.has("inertia") && settings.compiler.isTrue("exactmeshinertia");
    return exact || method.equals("convex")
        ? MeshSolid.EXACT
        : MeshSolid.valueOf(method.toUpperCase(Locale.ROOT));
  }

  private Mesh mesh(MjcfElement asset, Function<Path, Mesh> reader) {
    Mesh written = asset.has("file") ? reader.apply(file(asset)) : inline(asset);
    double[] q = asset.numbers("refquat", 1, 0, 0, 0);
    Pose reference =
        new Pose(asset.vector("refpos", 0, 0, 0), Pose.quaternion(q[0], q[1], q[2], q[3]));
    double[] scale = asset.numbers("scale", 1, 1, 1);
    return written.moved(reference.inverse()::point).scaled(scale[0], scale[1], scale[2]);
  }

  private static Mesh inline(MjcfElement asset) {
    if (!asset.has("vertex")) {
      throw asset.error("it has neither a file nor vertices");
    }
    if (!asset.has("face")) {
      return hull(asset, asset.all("vertex"));
    }
    double[] corners = asset.all("face");
    if (Arrays.stream(corners).anyMatch(index -> index != Math.rint(index))) {
      throw asset.error("face needs whole numbers");
    }
    return new Mesh(
        asset.all("vertex"), Arrays.stream(corners).mapToInt(index -> (int) index).toArray());
  }

  /** As MuJoCo does: in the folder of meshes, or else beside the included file that names it. */
  private Path file(MjcfElement asset) {
    MjcfElement compiler = settings.compiler;
    String written = asset.text("file").orElse("").replace('\\', '/');
    String name = compiler.isTrue("strippath") ? withoutFolder(written) : written;
    String folder = compiler.text("meshdir").or(() -> compiler.text("assetdir")).orElse("");
    Path usual = main.resolveSibling(folder.replace('\\', '/')).resolve(name);
    Path beside = main.getFileSystem().getPath(asset.where().file()).resolveSibling(name);
    return Stream.of(usual, beside)
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(() -> asset.error("there is no file " + usual));
  }
}
