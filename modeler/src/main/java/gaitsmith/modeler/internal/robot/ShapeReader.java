package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.Visual;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** Reads a URDF link's shapes. They play no part in the dynamics, so none is an error. */
final class ShapeReader {

  private static final Pattern IN_PACKAGE =
      Pattern.compile("(?:package://|model://|(?:file://)?\\$\\(find )([^/)]+)\\)?/+(.*)");

  private ShapeReader() {}

  /** Its elements of one tag: collision or visual. */
  static List<Shape> read(UrdfElement link, String tag, Path urdf) {
    return link.xml().all(tag).stream()
        .map(xml -> shape(new UrdfElement(xml, link.owner(), new Problems()), urdf))
        .toList();
  }

  /** Its visual elements, and its collision ones to stand in for them. */
  static List<Visual> visuals(UrdfElement link, Path urdf) {
    return Stream.of("visual", "collision")
        .flatMap(
            tag ->
                read(link, tag, urdf).stream()
                    .map(shape -> new Visual(shape::mesh, tag.equals("collision"))))
        .toList();
  }

  /** A mesh in a format that is not read may have one that is beside it, of the same name. */
  private static Path find(UrdfElement mesh, Path urdf) {
    String name = mesh.xml().attribute("filename").orElse("").strip().replace('\\', '/');
    String stem = name.replaceFirst("\\.\\w+$", "");
    return Stream.of(name, stem + ".stl", stem + ".STL", stem + ".obj", stem + ".dae")
        .flatMap(each -> places(each, urdf))
        .filter(file -> Mesh.isReadable(file) && Files.isRegularFile(file))
        .findFirst()
        .orElseThrow(
            () ->
                mesh.error(
                    "there is no STL, OBJ or DAE file for "
                        + Names.quote(name.replaceFirst(".*/", ""))));
  }

  /**
   * A package is taken for a folder above the URDF, or for one of its name in such a folder. A path
   * from its maker's own machine, or from another layout, is tried without its first folders.
   */
  private static Stream<Path> places(String name, Path urdf) {
    Matcher inPackage = IN_PACKAGE.matcher(name);
    String plain =
        inPackage.matches()
            ? inPackage.group(1) + "/" + inPackage.group(2)
            : name.replaceFirst("^file://", "");
    List<String> parts = List.of(plain.split("/+"));
    List<Path> above =
        Stream.iterate(
                urdf.toAbsolutePath().normalize().getParent(), Objects::nonNull, Path::getParent)
            .toList();
    // A bare name is sought beside the URDF alone, lest another robot's part be taken.
    Stream<Path> tails =
        IntStream.range(0, parts.size())
            .boxed()
            .flatMap(
                first -> {
                  String tail = String.join("/", parts.subList(first, parts.size()));
                  int levels =
                      inPackage.matches() && first <= 1
                          ? above.size()
                          : first < parts.size() - 1 ? 2 : 1;
                  return above.stream().limit(levels).map(folder -> folder.resolve(tail));
                });
    return Stream.concat(Stream.of(urdf.resolveSibling(plain)), tails);
  }

  private static Shape shape(UrdfElement element, Path urdf) {
    try {
      List<XmlElement> forms = element.requiredChild("geometry").xml().children();
      UrdfElement form =
          new UrdfElement(
              forms.stream().findFirst().orElseThrow(() -> element.error("its geometry is empty")),
              element.owner(),
              element.problems());
      Pose pose = Pose.of(new Vector3D(element.origin("xyz")), element.origin("rpy"));
      return switch (form.xml().tag()) {
        case "sphere" -> new Shape.Capsule(pose, length(form, "radius"), 0);
        case "box" ->
            new Shape.Box(pose, new Vector3D(lengths(form, form.numbers("size", -1, -1, -1))));
        case "cylinder" -> new Shape.Cylinder(pose, length(form, "radius"), length(form, "length"));
        case "capsule" -> new Shape.Capsule(pose, length(form, "radius"), length(form, "length"));
        case "mesh" ->
            new Shape.Surface(
                () -> form.where().attribute(() -> mesh(form, urdf).moved(pose::point)));
        default -> throw form.error("a <" + form.xml().tag() + "> is not read");
      };
    } catch (InputException e) {
      return new Shape.Surface(
          () -> {
            throw e;
          });
    }
  }

  private static Mesh mesh(UrdfElement form, Path urdf) {
    double[] scale = form.numbers("scale", 1, 1, 1);
    return Mesh.read(find(form, urdf)).scaled(scale[0], scale[1], scale[2]);
  }

  private static double length(UrdfElement form, String attribute) {
    return lengths(form, form.number(attribute))[0];
  }

  private static double[] lengths(UrdfElement form, double... values) {
    if (Arrays.stream(values).anyMatch(length -> length < 0)) {
      throw form.error("its size is missing or negative");
    }
    return values;
  }
}
