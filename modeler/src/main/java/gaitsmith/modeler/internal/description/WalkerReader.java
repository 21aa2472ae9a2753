package gaitsmith.modeler.internal.description;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Term;
import gaitsmith.modeler.internal.robot.Robot;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Node;
import gaitsmith.modeler.text.Problems;
import gaitsmith.modeler.text.Section;
import gaitsmith.runtime.control.LinearLaw;
import gaitsmith.runtime.control.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads the keys that make a robot a walker: feet, touchdown, phase, outputs and slip. */
final class WalkerReader {
  private final Section top;
  private final Robot robot;
  private final ReaderContext context;
  private final Problems problems;
  private final List<Walker.Source> swap = new ArrayList<>();

  WalkerReader(Section top, Robot robot, ReaderContext context) {
    this.top = top;
    this.robot = robot;
    this.context = context;
    problems = context.problems();
    for (int i = 0; i < robot.coordinates().size(); i++) {
      swap.add(new Walker.Source(i, 1));
    }
  }

  /** Empty for a robot that does not walk, and where an error makes the rest meaningless. */
  Optional<Walker> read(
      Map<String, Formula> outputs, List<Actuator> actuators, boolean actuatorsAreAllRead) {
    if (!top.has("feet") && !top.has("touchdown")) {
      top.forbid(
          "belongs to a planar walker, which needs 'feet' or 'touchdown'",
          "phase",
          "slip",
          "control",
          "floor");
      if (!top.has("soles")) {
        top.forbid(
            "belongs to a walker, which needs 'feet', 'touchdown' or 'soles'",
            "limits",
            "walking",
            "gait");
      }
      return Optional.empty();
    }
    Optional<Walker.Feet> feet = top.optional("feet", this::feet).flatMap(Function.identity());
    boolean feetFailed = top.has("feet") && feet.isEmpty();
    Walker.Touchdown touchdown = touchdown(feet, !top.has("feet"));
    Formula phase =
        (top.has("feet")
                ? top.optional("phase", Formula::parse)
                : top.required("phase", Formula::parse))
            .orElse(feet.map(each -> difference(each, new Term.Name("base_x"))).orElse(zero()));

    Optional<Walker.Slip> slip = top.optional("slip", node -> slip(node, feet));
    SetupReader numbers = new SetupReader(top, robot, context);
    Setup setup = numbers.read(actuators, top.has("slip"));
    if (actuatorsAreAllRead) {
      setup
          .control()
          .law()
          .misfit(actuators.size(), outputs.size(), top.has("slip"))
          .ifPresent(reason -> problems.error(top.where("outputs"), reason));
    }
    if (setup.control().outputLaw() instanceof LinearLaw linear) {
      problems.run(top.where("control"), () -> linear.requireSize(outputs.size()));
    }
    return feetFailed
        ? Optional.empty()
        : Optional.of(
            new Walker(
                feet,
                swap,
                touchdown,
                phase,
                outputs,
                slip,
                setup,
                numbers.gaitWhere(),
                numbers.writtenGait(),
                numbers.gaps()));
  }

  private Formula zero() {
    return Formula.constant(top.where(), 0);
  }

  /** term − the stance foot's x. */
  private static Formula difference(Walker.Feet feet, Term term) {
    return new Formula(
        feet.where(), new Term.Call("-", List.of(term, new Term.Field(feet.stance(), "x"))));
  }

  private Optional<Walker.Feet> feet(Node node) {
    Section fields = context.section(node, "stance", "swing", "heel", "toe", "swap");
    if (robot.base() != Base.PLANAR
        || !robot.coordinates().containsAll(List.of("base_x", "base_z"))) {
      throw node.where()
          .error("a robot with feet needs the planar base, with base_x and base_z free");
    }
    Set<String> links = robot.tree().links().keySet();
    Optional<String> stance = fields.required("stance", value -> value.oneOf("link", links));
    Optional<String> swing = fields.required("swing", value -> value.oneOf("link", links));
    double heel = fields.optional("heel", context::fixedNumber).orElse(0.0);
    double toe = fields.optional("toe", context::fixedNumber).orElse(0.0);
    if (heel < 0 || toe < 0) {
      throw node.where()
          .error("heel and toe are distances from the foot's frame, so neither is negative");
    }
    if (fields.has("swap")) {
      fields.forEachEntry("swap", this::swapEntry);
    } else {
      swapByName();
    }
    return stance.flatMap(
        left -> swing.map(right -> new Walker.Feet(node.where(), left, right, heel, toe)));
  }

  private void swapEntry(Node.Entry entry) {
    String text = entry.value().text();
    boolean negated = !robot.coordinates().contains(text) && text.startsWith("-");
    String other = negated ? text.substring(1).strip() : text;
    int first = robot.coordinates().indexOf(ReaderContext.coordinate(entry, robot));
    int second =
        robot
            .coordinates()
            .indexOf(Names.require("coordinate", other, robot.coordinates(), entry.where()));
    int sign = negated ? -1 : 1;
    boolean repeated = swap.get(first).equals(new Walker.Source(second, sign));
    if (!repeated && (swap.get(first).index() != first || swap.get(second).index() != second)) {
      throw entry
          .where()
          .error(
              Names.quote(entry.key())
                  + " or "
                  + Names.quote(other)
                  + " is already swapped with another coordinate");
    }
    pair(first, second, sign);
  }

  /** Without a 'swap', each left_NAME is exchanged with right_NAME. */
  private void swapByName() {
    List<String> names = robot.coordinates();
    for (String name : names) {
      int partner = names.indexOf(name.replaceFirst("^" + LinkReader.LEFT, LinkReader.RIGHT));
      if (name.startsWith(LinkReader.LEFT) && partner >= 0) {
        pair(names.indexOf(name), partner, 1);
      }
    }
  }

  private void pair(int first, int second, int sign) {
    swap.set(first, new Walker.Source(second, sign));
    swap.set(second, new Walker.Source(first, sign));
  }

  private Walker.Touchdown touchdown(Optional<Walker.Feet> feet, boolean needsGuard) {
    Node nothing = new Node.Scalar(top.where(), "");
    Section fields =
        top.optional(
                "touchdown", node -> context.section(node, "guard", "armed", "scuffing", "reset"))
            .orElse(context.section(nothing));
    Section reset =
        fields
            .optional("reset", node -> context.section(node, "q", "v"))
            .orElse(context.section(nothing));
    Optional<Walker.Feet> defaults = feet.filter(any -> !fields.has("guard"));
    return new Walker.Touchdown(
        (needsGuard
                ? fields.required("guard", Formula::parse)
                : fields.optional("guard", Formula::parse))
            .orElse(
                defaults
                    .map(each -> new Formula(each.where(), new Term.Field(each.swing(), "z")))
                    .orElse(zero())),
        fields
            .optional("armed", Formula::parse)
            .orElse(
                defaults
                    .map(each -> difference(each, new Term.Field(each.swing(), "x")))
                    .orElse(Formula.constant(top.where(), 1))),
        fields
            .optional("scuffing", node -> node.oneOf("choice", List.of("report", "ignore")))
            .equals(Optional.of("ignore")),
        ReaderContext.formulasByCoordinate(reset, "q", robot),
        ReaderContext.formulasByCoordinate(reset, "v", robot));
  }

  private Walker.Slip slip(Node node, Optional<Walker.Feet> feet) {
    Section fields = context.section(node, "velocity", "law");
    Optional<Formula> footVelocity =
        feet.map(
            each ->
                new Formula(
                    node.where(),
                    new Term.Call("rate", List.of(new Term.Field(each.stance(), "x")))));
    return new Walker.Slip(
        (top.has("feet")
                ? fields.optional("velocity", Formula::parse)
                : fields.required("velocity", Formula::parse))
            .or(() -> footVelocity)
            .orElse(zero()),
        fields.required("law", Formula::parse).orElse(zero()));
  }
}
