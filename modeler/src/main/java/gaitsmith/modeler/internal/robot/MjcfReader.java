package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Reads MuJoCo's format. What would change the equations of motion and is not modelled is refused;
 * a limit or an actuator that is not modelled is warned of.
 */
final class MjcfReader {
  private static final List<String> SECTIONS =
      List.of(
          "compiler",
          "option",
          "size",
          "statistic",
          "visual",
          "default",
          "extension",
          "asset",
          "worldbody",
          "deformable",
          "contact",
          "tendon",
          "equality",
          "actuator",
          "sensor",
          "custom",
          "keyframe");
  static final String EQUALITY = "active class name solimp solref ";

  static final String TENDON =
      """
      actuatorfrclimited actuatorfrcrange armature class damping frictionloss group limited margin
      material name range rgba solimpfriction solimplimit solreffriction solreflimit springlength
      stiffness user width
      """;

  private final MjcfSettings settings;
  private final MjcfTree tree;
  private final Problems problems;
  private final List<Loop> loops = new ArrayList<>();
  private final Map<String, Double> held = new LinkedHashMap<>();

  private MjcfReader(XmlElement root, Path file, Sources sources, Problems problems) {
    this.problems = problems;
    settings = new MjcfSettings(root);
    tree = new MjcfTree(root, settings, new MjcfMeshes(root, file, settings, sources), problems);
  }

  static Parts read(XmlElement root, Path file, Sources sources, Problems problems) {
    root.children()
        .forEach(child -> Names.require("section", child.tag(), SECTIONS, child.where()));
    int errorsBefore = problems.errorCount();
    MjcfReader reader = new MjcfReader(root, file, sources, problems);
    if (problems.errorCount() > errorsBefore) {
      throw problems.failure();
    }
    Fittings fittings = reader.fittings(root);
    return new Parts(
        root.where(), root.robotName("model"), reader.tree.links(), reader.tree.joints, fittings);
  }

  private static List<XmlElement> within(XmlElement root, String section) {
    List<XmlElement> items =
        root.all(section).stream().flatMap(each -> each.children().stream()).toList();
    if (items.size() > InputLimits.LINKS) {
      throw items
          .get(0)
          .where()
          .error("<" + section + "> has more than " + InputLimits.LINKS + " entries");
    }
    return items;
  }

  private Fittings fittings(XmlElement root) {
    for (XmlElement xml : within(root, "deformable")) {
      if (!xml.tag().equals("skin")) {
        throw MjcfElement.of(xml).notModelled("a deformable body");
      }
    }
    within(root, "tendon").forEach(xml -> problems.run(xml.where(), () -> tendon(xml)));
    within(root, "equality").forEach(xml -> problems.run(xml.where(), () -> equality(xml)));
    return new Fittings(
        tree.freeRoot,
        MjcfMotors.read(within(root, "actuator"), settings, tree, problems),
        loops,
        tree.balls,
        held,
        settings.gravity(),
        true,
        new Fittings.Hints(
            imus(within(root, "sensor")),
            MjcfKeyframe.standing(root, within(root, "keyframe"), settings)));
  }

  /** At the gyros' sites, or if there are none, at the accelerometers'. */
  private List<Fittings.Imu> imus(List<XmlElement> sensors) {
    return Stream.of("gyro", "accelerometer")
        .map(
            tag ->
                sensors.stream()
                    .filter(xml -> xml.tag().equals(tag))
                    .flatMap(xml -> xml.attribute("site").map(tree.sites::get).stream())
                    .map(link -> new Fittings.Imu(link, Pose.IDENTITY))
                    .toList())
        .filter(links -> !links.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Whether all that an element joins was left out, as no part of the robot. */
  private boolean isOutside(XmlElement xml) {
    List<String> names =
        xml.attributes().entrySet().stream()
            .filter(entry -> entry.getKey().matches("(body|joint|site)[12]?"))
            .map(Map.Entry::getValue)
            .toList();
    return !names.isEmpty() && names.stream().allMatch(tree::isLeftOut);
  }

  private void tendon(XmlElement xml) {
    MjcfElement tendon =
        settings.withDefaults(xml, MjcfSettings.MAIN_CLASS, List.of("tendon")).withOnly(TENDON);
    if (!xml.children().isEmpty() && xml.children().stream().allMatch(this::isOutside)) {
      return;
    }
    for (String attribute : List.of("stiffness", "damping", "armature")) {
      if (tendon.linear(attribute) != 0) {
        throw tendon.notModelled("a tendon's " + attribute);
      }
    }
    problems.warn(
        xml.where(),
        tendon.subject() + ": a tendon is not modelled, nor are its range and friction");
  }

  private void equality(XmlElement xml) {
    MjcfElement equality = settings.withDefaults(xml, MjcfSettings.MAIN_CLASS, List.of("equality"));
    if (isOutside(xml)) {
      return;
    }
    if (equality.choice("active", "true", "false").equals("false")
        || !settings.enabled("constraint", "equality")) {
      problems.warn(xml.where(), equality.subject() + " is not active, and is left out");
      return;
    }
    switch (xml.tag()) {
      case "connect" -> connect(equality.withOnly(EQUALITY + "anchor body1 body2 site1 site2"));
      case "joint" -> couple(equality.withOnly(EQUALITY + "joint1 joint2 polycoef"));
      default -> throw equality.notModelled("a <" + xml.tag() + "> equality");
    }
  }

  /** The anchor is a point of body1. The other end is where that lies on body2 at the refs. */
  private void connect(MjcfElement connect) {
    Location where = connect.where();
    String name = connect.name("name").orElse("loop_" + (loops.size() + 1));
    if (connect.has("site1") || connect.has("site2")) {
      if (connect.giving("body1", "body2", "anchor").isPresent()) {
        throw connect.error("it joins either sites or bodies");
      }
      loops.add(new Loop(where, name, site(connect, "site1"), site(connect, "site2")));
      return;
    }
    if (!connect.has("anchor")) {
      throw connect.error("it has no anchor");
    }
    String first = connect.requiredName("body1");
    String second = connect.name("body2").orElse(MjcfTree.WORLD);
    Vector3D anchor = connect.vector("anchor", 0, 0, 0);
    Vector3D other = pose(connect, second).inverse().point(pose(connect, first).point(anchor));
    loops.add(new Loop(where, name, end(where, first, anchor), end(where, second, other)));
  }

  private Pose pose(MjcfElement connect, String body) {
    if (body.equals(MjcfTree.WORLD) && tree.freeRoot.isPresent()) {
      throw connect.notModelled("connecting a free robot to the world");
    }
    return Objects.requireNonNull(
        tree.poses.get(Names.require("body", body, tree.poses.keySet(), connect.where())));
  }

  private Loop.End site(MjcfElement connect, String attribute) {
    String name =
        Names.require(
            "site", connect.requiredName(attribute), tree.sites.keySet(), connect.where());
    return end(connect.where(), Objects.requireNonNull(tree.sites.get(name)), Vector3D.ZERO);
  }

  private static Loop.End end(Location where, String link, Vector3D at) {
    return new Loop.End(link, Formula.constants(where, at.toArray()));
  }

  /** q₁ − ref₁ = a₀ + a₁ (q₂ − ref₂). */
  private void couple(MjcfElement equality) {
    double[] a = equality.leading("polycoef", 0, 1, 0, 0, 0);
    Joint joint = tree.movingJoint(equality.requiredName("joint1"), equality);
    if (joint.mimic().isPresent() || held.containsKey(joint.name())) {
      throw equality.notModelled("a second equality with joint1 " + Names.quote(joint.name()));
    }
    double offset = joint.mechanics().reference() + a[0];
    if (equality.name("joint2").isEmpty()) {
      held.put(joint.name(), offset);
      return;
    }
    if (a[2] != 0 || a[3] != 0 || a[4] != 0) {
      throw equality.notModelled("a polycoef that is not linear");
    }
    Joint source = tree.movingJoint(equality.requiredName("joint2"), equality);
    tree.replace(
        joint.mimicking(
            new Joint.Mimic(source.name(), a[1], offset - a[1] * source.mechanics().reference())));
  }
}
