package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Term;
import gaitsmith.modeler.internal.robot.Fittings;
import gaitsmith.modeler.internal.robot.Joint;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.internal.robot.Tree;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Problems;
import gaitsmith.modeler.text.Section;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Brings the springs, damping, friction and armature of a robot's file to its coordinates, and
 * reads {@code losses}, which says whether damping and friction count.
 */
final class Passives {
  /** Dry friction is f · tanh(speed / this), in rad/s or m/s. */
  private static final double CREEP_SPEED = 0.1;

  private static final String DAMPING = "damping";
  private static final String FRICTION = "friction";

  private final Section top;
  private final Robot robot;
  private final Problems problems;
  private final Map<String, Formula> forces;
  private final Map<String, Double> armatures = new LinkedHashMap<>();
  private final List<String> losses;

  Passives(Section top, Robot robot, Problems problems) {
    this.top = top;
    this.robot = robot;
    this.problems = problems;
    forces = ReaderContext.formulasByCoordinate(top, "forces", robot);
    if (top.has("soles")) {
      top.forbid("is not for a walker in 3D, whose joints have theirs under 'walking'", "losses");
    }
    List<String> kinds = List.of(DAMPING, FRICTION);
    losses =
        top.optional(
                "losses",
                node -> node.items().stream().map(item -> item.oneOf("loss", kinds)).toList())
            .orElse(robot.fittings().damped() ? List.of(DAMPING) : List.of());
    robot.tree().joints().stream().filter(Joint::moves).forEach(this::addJoint);
    robot.fittings().balls().forEach(this::dampTurning);
    robot.fittings().freeRoot().ifPresent(this::addRoot);
  }

  /** The description's own, and the file's. */
  Map<String, Formula> forces() {
    return forces;
  }

  /** What each coordinate adds to its entry on the diagonal of D. */
  Map<String, Double> armatures() {
    return armatures;
  }

  /** Nothing holds a walker's body back, whatever its file's defaults give the free joint. */
  private static boolean walks(Section top) {
    return top.has("feet") || top.has("soles");
  }

  /** A free joint's armature resists every turn alike, as more inertia of the root link would. */
  static Tree withRootArmature(Section top, Tree tree, Fittings fittings) {
    double armature = fittings.freeRoot().map(Fittings.FreeRoot::armature).orElse(0.0);
    if (armature == 0 || walks(top)) {
      return tree;
    }
    Link root = tree.root();
    List<Formula> inertia = new ArrayList<>(root.inertia());
    for (int i = 0; i < 3; i++) {
      Formula moment = inertia.get(i);
      inertia.set(i, new Formula(moment.where(), plus(moment.root(), new Term.Constant(armature))));
    }
    Link loaded =
        new Link(
            root.where(),
            root.name(),
            root.mass(),
            root.centre(),
            root.rpy(),
            inertia,
            root.shapes(),
            root.visuals());
    Map<String, Link> links = new LinkedHashMap<>(tree.links());
    links.put(root.name(), loaded);
    return new Tree(loaded, links, tree.joints());
  }

  private void addJoint(Joint joint) {
    String name = joint.name();
    Joint.Mechanics mechanics = joint.mechanics();
    addArmature(name, mechanics.armature());
    resist(
        joint.where(),
        name,
        mechanics.stiffness(),
        plus(value(name), new Term.Constant(-mechanics.rest())));
    // A 3D walker's controller and simulator take the losses from its setup.
    if (!top.has("soles")) {
      addLoss(joint, DAMPING, joint.losses().damping(), rate(name));
      addLoss(
          joint,
          FRICTION,
          joint.losses().friction(),
          call("tanh", times(1 / CREEP_SPEED, rate(name))));
    }
  }

  private void addLoss(Joint joint, String kind, double amount, Term law) {
    if (losses.contains(kind)) {
      resist(joint.where(), joint.name(), amount, law);
    } else if (amount != 0 && !top.has("losses") && !robot.drive(joint.name()).isHeld()) {
      problems.warnOnce(
          kind,
          joint.where(),
          "the joints' "
              + kind
              + " is not used; a description asks for it with 'losses: [damping, friction]'");
    }
  }

  private void addRoot(Fittings.FreeRoot root) {
    if (walks(top)) {
      if (root.armature() != 0 || root.damping() != 0) {
        problems.warn(root.where(), "a walker does not use the free joint's armature and damping");
      }
      return;
    }
    for (String name : List.of("base_x", "base_y", "base_z")) {
      addArmature(name, root.armature());
      resist(root.where(), name, losses.contains(DAMPING) ? root.damping() : 0, rate(name));
    }
    dampTurning(
        new Fittings.BallJoint(
            root.where(), "base_yaw", "base_pitch", "base_roll", root.damping()));
  }

  /** From the power d |ω|², where |ω|² = ψ̇² + θ̇² + φ̇² − 2 sin θ ψ̇ φ̇. */
  private void dampTurning(Fittings.BallJoint ball) {
    double damping = losses.contains(DAMPING) ? ball.damping() : 0;
    Term coupling = times(-1, call("sin", value(ball.pitch())));
    Term yaw = rate(ball.yaw());
    Term roll = rate(ball.roll());
    resist(ball.where(), ball.yaw(), damping, plus(yaw, call("*", coupling, roll)));
    resist(ball.where(), ball.pitch(), damping, rate(ball.pitch()));
    resist(ball.where(), ball.roll(), damping, plus(roll, call("*", coupling, yaw)));
  }

  private void addArmature(String joint, double armature) {
    Robot.Drive drive = robot.drive(joint);
    if (armature != 0 && !drive.isHeld()) {
      armatures.merge(
          coordinate(drive), armature * drive.multiplier() * drive.multiplier(), Double::sum);
    }
  }

  /** Lets the force −amount · law act at a joint. */
  private void resist(Location where, String joint, double amount, Term law) {
    Robot.Drive drive = robot.drive(joint);
    if (amount == 0 || drive.isHeld()) {
      return;
    }
    if (coordinate(drive).equals("pi")) {
      problems.error(where, "a joint with a spring or losses cannot be called 'pi'");
    }
    forces.merge(
        coordinate(drive),
        new Formula(where, times(-amount * drive.multiplier(), law)),
        (first, second) -> new Formula(first.where(), plus(first.root(), second.root())));
  }

  private String coordinate(Robot.Drive drive) {
    return robot.coordinates().get(drive.coordinate());
  }

  private Term value(String joint) {
    Robot.Drive drive = robot.drive(joint);
    Term offset = new Term.Constant(drive.offset());
    return drive.isHeld()
        ? offset
        : plus(times(drive.multiplier(), new Term.Name(coordinate(drive))), offset);
  }

  private Term rate(String joint) {
    return call("rate", value(joint));
  }

  private static Term plus(Term first, Term second) {
    return call("+", first, second);
  }

  private static Term times(double factor, Term term) {
    return call("*", new Term.Constant(factor), term);
  }

  private static Term call(String function, Term... arguments) {
    return new Term.Call(function, List.of(arguments));
  }
}
