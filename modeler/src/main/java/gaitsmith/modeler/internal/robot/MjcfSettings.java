package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What holds throughout an MJCF: its compiler's settings, its options and its default classes. */
final class MjcfSettings {
  static final String MAIN_CLASS = "main";
  static final String ORIENTATIONS = " quat axisangle euler xyaxes zaxis ";

  private static final String COMPILER =
      """
      alignfree angle assetdir autolimits balanceinertia boundinertia boundmass conflict convexhull
      coordinate discardvisual eulerseq exactmeshinertia fitaabb fusestatic inertiafromgeom
      inertiagrouprange meshdir saveinertial settotalmass strippath texturedir usethread
      """;

  /** These two lists also have the names that earlier versions of MuJoCo knew. */
  private static final String OPTION =
      """
      actuatorgroupdisable apirate ccd_iterations ccd_tolerance collision cone density gravity
      impratio integrator iterations jacobian ls_iterations ls_tolerance magnetic mpr_iterations
      mpr_tolerance noslip_iterations noslip_tolerance o_friction o_margin o_solimp o_solref
      sdf_initpoints sdf_iterations sleep_tolerance solver timestep tolerance viscosity wind
      """;

  private static final String FLAGS =
      """
      actuation autoreset clampctrl constraint contact damper diagexact energy equality eulerdamp
      filterparent frictionloss fwdinv gravity invdiscrete island limit midphase multiccd nativeccd
      override passive refsafe sensor sensornoise sleep spring warmstart
      """;

  private static final List<String> DEFAULTS =
      Stream.concat(
              Stream.of(
                  "joint",
                  "geom",
                  "site",
                  "mesh",
                  "material",
                  "camera",
                  "light",
                  "pair",
                  "equality",
                  "tendon"),
              MjcfMotors.TAGS.stream())
          .toList();

  private static final List<Vector3D> AXES =
      List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

  /** MuJoCo takes a shorter vector to have no direction. */
  private static final double LEAST_LENGTH = 1e-14;

  /** It takes a direction this near z, in radians, to lie along z. */
  private static final double LEAST_SINE = 1e-7;

  final MjcfElement compiler;

  /** Radians in one of the file's angles. */
  final double angleUnit;

  private final MjcfElement option;
  private final MjcfElement flags;
  private final String eulerSequence;
  private final Map<String, List<XmlElement>> classes = new LinkedHashMap<>();

  MjcfSettings(XmlElement root) {
    compiler = merged(root, root.all("compiler")).withOnly(COMPILER);
    option = merged(root, root.all("option")).withOnly(OPTION);
    root.all("option").stream()
        .flatMap(each -> each.children().stream())
        .forEach(child -> Names.require("tag", child.tag(), List.of("flag"), child.where()));
    flags =
        merged(
                root,
                root.all("option").stream().flatMap(each -> each.all("flag").stream()).toList())
            .withOnly(FLAGS);
    angleUnit = compiler.choice("angle", "degree", "radian").equals("degree") ? Math.PI / 180 : 1;
    eulerSequence = compiler.text("eulerseq").orElse("xyz");
    if (!eulerSequence.matches("[xyzXYZ]{3}")) {
      throw compiler.error("eulerseq is three of x, y, z, X, Y and Z");
    }
    if (compiler.choice("coordinate", "local", "global").equals("global")) {
      throw compiler.error("global coordinates are not read; MuJoCo 2.3.3 can save them as local");
    }
    classes.put(MAIN_CLASS, new ArrayList<>());
    root.all("default").forEach(top -> define(MAIN_CLASS, top));
  }

  /** A section may be repeated, and its later attributes win. */
  private static MjcfElement merged(XmlElement root, List<XmlElement> sections) {
    XmlElement none = new XmlElement(root.where(), root.tag(), Map.of(), List.of());
    return new MjcfElement(sections.isEmpty() ? List.of(none) : sections);
  }

  private void define(String name, XmlElement section) {
    List<XmlElement> own = Objects.requireNonNull(classes.get(name));
    MjcfElement.of(section).withOnly("class");
    section.children().stream()
        .filter(child -> !child.tag().equals("default"))
        .map(MjcfSettings::checkedDefault)
        .forEach(own::add);
    if (own.size() > InputLimits.MJCF_DEFAULTS || classes.size() > InputLimits.LINKS) {
      throw section.where().error("there are more defaults than a robot can use");
    }
    for (XmlElement child : section.all("default")) {
      String inner = MjcfElement.of(child).requiredName("class");
      if (classes.putIfAbsent(inner, new ArrayList<>(own)) != null) {
        throw child.where().error("a second default class named " + Names.quote(inner));
      }
      define(inner, child);
    }
  }

  /** A misspelt default is refused even in a class that nothing uses, as MuJoCo refuses it. */
  private static XmlElement checkedDefault(XmlElement xml) {
    String known =
        switch (Names.require("tag", xml.tag(), DEFAULTS, xml.where())) {
          case "joint" -> MjcfTree.JOINT;
          case "geom" -> MjcfGeom.ATTRIBUTES;
          case "site" -> MjcfTree.SITE;
          case "mesh" -> MjcfMeshes.ATTRIBUTES;
          case "equality" -> MjcfReader.EQUALITY;
          case "tendon" -> MjcfReader.TENDON;
          case "material", "camera", "light", "pair" -> String.join(" ", xml.attributes().keySet());
          default -> MjcfMotors.ATTRIBUTES;
        };
    return MjcfElement.of(xml).withOnly(known).xml();
  }

  /** Whether the options switch off the actuators of a group. */
  boolean disables(int group) {
    return !enabled("actuation")
        || (option.has("actuatorgroupdisable")
            && Arrays.stream(option.all("actuatorgroupdisable")).anyMatch(each -> each == group));
  }

  /** The class that a body or a frame gives its children. */
  String childClass(XmlElement parent, String inherited) {
    String name =
        parent.attribute("childclass").or(() -> parent.attribute("class")).orElse(inherited);
    return Names.require("class", name, classes.keySet(), parent.where());
  }

  /** An element over those defaults of its class that have one of these tags. */
  MjcfElement withDefaults(XmlElement xml, String inherited, List<String> tags) {
    String name = xml.attribute("class").orElse(inherited);
    Names.require("class", name, classes.keySet(), xml.where());
    Stream<XmlElement> defaults =
        Objects.requireNonNull(classes.get(name)).stream()
            .filter(each -> tags.contains(each.tag()));
    return new MjcfElement(Stream.concat(defaults, Stream.of(xml)).toList());
  }

  /** Whether none of these flags is disabled. */
  boolean enabled(String... names) {
    return Stream.of(names)
        .allMatch(name -> flags.choice(name, "enable", "disable").equals("enable"));
  }

  /** Along −z. Refuses the options that would add other forces. */
  double gravity() {
    if (option.number("density", 0) != 0 || option.number("viscosity", 0) != 0) {
      throw option.notModelled("a fluid's density or viscosity");
    }
    double[] gravity = option.numbers("gravity", 0, 0, -Fittings.EARTH_GRAVITY);
    if (gravity[0] != 0 || gravity[1] != 0) {
      throw option.notModelled("gravity that is not along z");
    }
    return enabled("gravity") ? -gravity[2] : 0;
  }

  /** From pos, and whichever way the orientation is written. */
  Pose pose(MjcfElement element) {
    for (XmlElement layer : element.layers()) {
      if (Stream.of(ORIENTATIONS.split(" ")).filter(layer.attributes()::containsKey).count() > 1) {
        throw layer.where().error(element.subject() + " has more than one orientation");
      }
    }
    return new Pose(
        element.vector("pos", 0, 0, 0), element.where().attribute(() -> rotation(element)));
  }

  /** The same for a geom or a site, which may instead lie along fromto. */
  Pose poseOrSpan(MjcfElement element) {
    if (!element.has("fromto")) {
      return pose(element);
    }
    double[] ends = element.numbers("fromto", new double[6]);
    Vector3D from = part(ends, 0);
    Vector3D to = part(ends, 3);
    return new Pose(
        new Vector3D(0.5, from, 0.5, to), fromZ(direction(element, "fromto", from.subtract(to))));
  }

  /** As in MuJoCo, any other form wins over a quaternion, even from a default. */
  private Rotation rotation(MjcfElement element) {
    Optional<MjcfElement> other =
        element.giving("axisangle", "euler", "xyaxes", "zaxis").map(MjcfElement::of);
    if (other.isEmpty()) {
      double[] q = element.numbers("quat", 1, 0, 0, 0);
      return Pose.quaternion(q[0], q[1], q[2], q[3]);
    }
    MjcfElement form = other.get();
    if (form.has("euler")) {
      return euler(form.numbers("euler", 0, 0, 0));
    }
    if (form.has("zaxis")) {
      return fromZ(direction(form, "zaxis", form.vector("zaxis", 0, 0, 1)));
    }
    if (form.has("axisangle")) {
      double[] values = form.numbers("axisangle", new double[4]);
      return about(direction(form, "axisangle", part(values, 0)), angleUnit * values[3]);
    }
    double[] axes = form.numbers("xyaxes", new double[6]);
    Vector3D x = direction(form, "xyaxes", part(axes, 0));
    Vector3D z = direction(form, "xyaxes", x.crossProduct(part(axes, 3)));
    return new Rotation(Vector3D.PLUS_I, Vector3D.PLUS_K, x, z);
  }

  /** Lower-case axes turn with the frame, and upper-case ones stay. */
  private Rotation euler(double[] angles) {
    Rotation rotation = Rotation.IDENTITY;
    for (int i = 0; i < angles.length; i++) {
      char axis = eulerSequence.charAt(i);
      Rotation turn = about(AXES.get(Character.toLowerCase(axis) - 'x'), angleUnit * angles[i]);
      rotation = Character.isLowerCase(axis) ? rotation.applyTo(turn) : turn.applyTo(rotation);
    }
    return rotation;
  }

  /** The least turn that takes z to a unit vector; about x, if that is half a turn. */
  private static Rotation fromZ(Vector3D z) {
    Vector3D axis = Vector3D.PLUS_K.crossProduct(z);
    double sine = axis.getNorm();
    return sine < LEAST_SINE
        ? about(Vector3D.PLUS_I, StrictMath.atan2(0, z.getZ()))
        : about(axis, StrictMath.atan2(sine, z.getZ()));
  }

  private static Rotation about(Vector3D axis, double angle) {
    return new Rotation(axis, angle, RotationConvention.VECTOR_OPERATOR);
  }

  private static Vector3D direction(MjcfElement element, String attribute, Vector3D vector) {
    double length = vector.getNorm();
    if (!(length > LEAST_LENGTH && Double.isFinite(length))) {
      throw element.error(attribute + " gives no direction");
    }
    return vector.normalize();
  }

  static Vector3D part(double[] values, int first) {
    return new Vector3D(values[first], values[first + 1], values[first + 2]);
  }
}
