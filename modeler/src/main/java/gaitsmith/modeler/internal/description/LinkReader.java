package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Parts;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Reads {@code links} and {@code leg}: new links, changes to a URDF's, and a leg's mirror image.
 */
final class LinkReader {
  static final String LEFT = "left_";
  static final String RIGHT = "right_";

  private static final String[] KEYS = {
    "parent", "joint", "type", "axis", "at", "rpy", "mass", "com", "inertia"
  };
  private static final List<String> AXES = List.of("x", "y", "z", "-x", "-y", "-z");

  private final ReaderContext context;
  private final List<Link> links = new ArrayList<>();
  private final List<Joint> joints = new ArrayList<>();

  LinkReader(ReaderContext context) {
    this.context = context;
  }

  Parts read(Section top, Optional<Parts> urdf) {
    if (!top.has("robot") && !top.has("links")) {
      context
          .problems()
          .error(top.where(), "give the robot as 'robot: FILE.urdf', or under 'links'");
    }
    urdf.ifPresent(parts -> links.addAll(parts.links()));
    urdf.ifPresent(parts -> joints.addAll(parts.joints()));
    List<String> existing = links.stream().map(Link::name).toList();
    top.forEachEntry(
        "links",
        entry -> {
          Section fields = context.section(entry.value(), KEYS).withoutEmpty("parent", "joint");
          if (existing.contains(entry.key())) {
            change(existing.indexOf(entry.key()), fields);
          } else if (urdf.isPresent() && !fields.has("parent")) {
            throw entry
                .where()
                .error(
                    Names.unknown("link", entry.key(), existing)
                        + " (a new link needs a 'parent')");
          } else {
            links.add(link(fields, Link.massless(entry.where(), entry.key())));
            joint(fields, entry).ifPresent(joints::add);
          }
        });
    Set<String> leg =
        top.optional("leg", Node::entries).orElse(List.of()).stream()
            .map(Node.Entry::key)
            .collect(Collectors.toSet());
    addLegs(top, leg);
    return new Parts(
        urdf.map(Parts::where).orElse(top.where()),
        urdf.map(Parts::name).orElse(context.stem()),
        links,
        joints,
        urdf.map(Parts::fittings).orElse(Fittings.NONE));
  }

  private void addLegs(Section top, Set<String> leg) {
    List<Joint> rightJoints = new ArrayList<>();
    top.forEachEntry(
        "leg",
        entry -> {
          Section fields = context.section(entry.value(), KEYS).withoutEmpty("parent", "joint");
          fields.required("parent", Node::name);
          Link link = link(fields, Link.massless(entry.where(), entry.key()));
          links.add(onSide(link, LEFT));
          links.add(onSide(link, RIGHT));
          Optional<Joint> joint = joint(fields, entry);
          joint.ifPresent(each -> joints.add(onSide(each, LEFT, leg)));
          joint.ifPresent(each -> rightJoints.add(onSide(each, RIGHT, leg)));
        });
    joints.addAll(rightJoints);
  }

  private void change(int index, Section fields) {
    fields.forbid("cannot be changed on a link of the URDF", "parent", "joint", "type", "axis");
    Link link = link(fields, links.get(index));
    links.set(index, link);
    if (joints.stream().noneMatch(joint -> joint.child().equals(link.name()))) {
      fields.forbid("cannot be given for the root link", "at", "rpy");
    }
    joints.replaceAll(
        joint ->
            joint.child().equals(link.name())
                ? joint.placed(
                    fields.optional("at", this::triple).orElse(joint.origin()),
                    fields.optional("rpy", this::fixedTriple).orElse(joint.rpy()))
                : joint);
  }

  private Link link(Section fields, Link defaults) {
    return new Link(
        defaults.where(),
        defaults.name(),
        fields.optional("mass", context::parameterFormula).orElse(defaults.mass()),
        fields.optional("com", this::triple).orElse(defaults.centre()),
        fields.has("inertia") ? new double[3] : defaults.rpy(),
        fields.optional("inertia", this::inertia).orElse(defaults.inertia()),
        defaults.shapes(),
        defaults.visuals());
  }

  private Optional<Joint> joint(Section fields, Node.Entry entry) {
    if (!fields.has("parent")) {
      fields.forbid("needs a 'parent'", "joint", "type", "axis", "at", "rpy");
      return Optional.empty();
    }
    if (!fields.has("joint")) {
      fields.forbid("needs a 'joint'; without one the link is fixed to its parent", "type", "axis");
    }
    Joint.Type type =
        fields
            .optional("type", node -> node.choice("type", Joint.Type.values()))
            .orElse(fields.has("joint") ? Joint.Type.REVOLUTE : Joint.Type.FIXED);
    if (type == Joint.Type.PRISMATIC) {
      fields.required("axis", Function.identity());
    }
    String name = fields.optional("joint", Node::name).orElse(entry.key() + " mount");
    String parent = fields.optional("parent", Node::name).orElse("");
    return Optional.of(
        Joint.fixed(entry.where(), name, parent, entry.key(), Pose.IDENTITY)
            .placed(
                fields
                    .optional("at", this::triple)
                    .orElse(Formula.constants(entry.where(), 0, 0, 0)),
                fields.optional("rpy", this::fixedTriple).orElse(new double[3]))
            .moving(type, fields.optional("axis", this::axis).orElse(new double[] {0, 1, 0})));
  }

  private List<Formula> triple(Node node) {
    return node.items(3).stream().map(context::parameterFormula).toList();
  }

  private double[] fixedTriple(Node node) {
    return node.items(3).stream().mapToDouble(context::fixedNumber).toArray();
  }

  private double[] axis(Node node) {
    if (node instanceof Node.Sequence) {
      return fixedTriple(node);
    }
    int choice = AXES.indexOf(node.oneOf("axis", AXES));
    double[] axis = new double[3];
    axis[choice % 3] = choice < 3 ? 1 : -1;
    return axis;
  }

  /** One moment for every axis, three for the diagonal, or all six. */
  private List<Formula> inertia(Node node) {
    List<Node> given = node instanceof Node.Sequence ? node.items() : List.of(node, node, node);
    if (given.size() != 3 && given.size() != 6) {
      throw node.where()
          .error("an inertia is one number, [ixx, iyy, izz] or [ixx, iyy, izz, ixy, ixz, iyz]");
    }
    List<Formula> inertia = new ArrayList<>(given.stream().map(context::parameterFormula).toList());
    inertia.addAll(Formula.constants(node.where(), new double[6 - given.size()]));
    return inertia;
  }

  /** The left leg is as written; the right is its image under y → −y. */
  private static Link onSide(Link link, String side) {
    return new Link(
        link.where(),
        side + link.name(),
        link.mass(),
        flipped(link.centre(), side, 1),
        link.rpy(),
        flipped(link.inertia(), side, 3, 5),
        List.of(),
        List.of());
  }

  private static Joint onSide(Joint joint, String side, Set<String> leg) {
    double mirror = side.equals(RIGHT) ? -1 : 1;
    double[] rpy = joint.rpy();
    double[] axis = joint.axis();
    // An axis of rotation is a pseudovector, so its other two components change sign.
    double turn = joint.type() == Joint.Type.PRISMATIC ? 1 : mirror;
    String parent = leg.contains(joint.parent()) ? side + joint.parent() : joint.parent();
    return Joint.fixed(
            joint.where(), side + joint.name(), parent, side + joint.child(), Pose.IDENTITY)
        .placed(
            flipped(joint.origin(), side, 1),
            new double[] {mirror * rpy[0], rpy[1], mirror * rpy[2]})
        .moving(
            joint.type(), new double[] {turn * axis[0], turn * mirror * axis[1], turn * axis[2]});
  }

  private static List<Formula> flipped(List<Formula> values, String side, int... indices) {
    List<Formula> result = new ArrayList<>(values);
    for (int i = 0; side.equals(RIGHT) && i < indices.length; i++) {
      result.set(indices[i], values.get(indices[i]).negated());
    }
    return result;
  }
}
