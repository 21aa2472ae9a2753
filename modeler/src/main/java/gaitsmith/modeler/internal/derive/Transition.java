package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.description.Actuator;
import gaitsmith.modeler.internal.description.Walker;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.internal.mechanism.Vec3;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Problems;
import gaitsmith.runtime.model.Landmarks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a step ends, on the graph: the landmarks, the leg swap and the reset. */
public final class Transition {
  private final Symbols symbols;
  private final Walker walker;
  private final StateScope scope;
  private final Expr[] landmarks;
  private final Expr[] nextQ;
  private final Expr[] nextV;
  private final List<Walker.Source> inputSwap = new ArrayList<>();

  Transition(Symbols symbols, Walker walker, Expr phase, Problems problems) {
    this.symbols = symbols;
    this.walker = walker;
    scope = symbols.newStateScope();
    Walker.Touchdown touchdown = walker.touchdown();
    landmarks = symbols.graph.zeros(Landmarks.COUNT);
    landmarks[Landmarks.PHASE] = phase;
    problems.run(
        touchdown.guard().where(),
        () -> landmarks[Landmarks.GUARD] = scope.translate(touchdown.guard()));
    problems.run(
        touchdown.armed().where(),
        () -> landmarks[Landmarks.ARMED] = scope.translate(touchdown.armed()));
    walker.feet().ifPresent(this::addFeet);
    nextQ = reset(symbols.q, touchdown.resetQ(), problems);
    nextV = reset(symbols.v, touchdown.resetV(), problems);
    for (int j = 0; j < symbols.inputColumns.length; j++) {
      Actuator actuator = symbols.description.actuators().get(j);
      Optional<Walker.Source> partner = partner(symbols.inputColumns[j], j);
      if (partner.isEmpty()) {
        problems.error(
            actuator.drives().where(),
            "the leg swap is no symmetry: the other leg has no actuator like "
                + Names.quote(actuator.name()));
      }
      inputSwap.add(partner.orElse(new Walker.Source(j, 1)));
    }
  }

  private void addFeet(Walker.Feet feet) {
    Kinematics kinematics = symbols.kinematics;
    Vec3 stance = kinematics.position(symbols.mechanism.link(feet.stance()));
    Placement foot = symbols.mechanism.link(feet.swing());
    Vec3 swing = kinematics.position(foot);
    Expr rise = kinematics.toWorld(foot.body(), foot.rotation().column(0)).z();
    Expr heel = swing.z().minus(rise.times(feet.heel()));
    Expr toe = swing.z().plus(rise.times(feet.toe()));
    landmarks[Landmarks.STANCE_X] = stance.x();
    landmarks[Landmarks.STANCE_Z] = stance.z();
    landmarks[Landmarks.SWING_X] = swing.x();
    landmarks[Landmarks.HEEL_HEIGHT] = heel;
    landmarks[Landmarks.TOE_HEIGHT] = toe;
    landmarks[Landmarks.HEEL_RISE] = scope.rates(heel)[0];
    landmarks[Landmarks.TOE_RISE] = scope.rates(toe)[0];
    landmarks[Landmarks.BODY_HEIGHT] = kinematics.centreOfMass().z();
  }

  /** The reset's formulas are in the state before touchdown, and replace the swap's entries. */
  private Expr[] reset(Expr[] values, Map<String, Formula> formulas, Problems problems) {
    Expr[] next = swapLegs(values);
    List<String> coordinates = symbols.description.robot().coordinates();
    formulas.forEach(
        (name, formula) ->
            problems.run(
                formula.where(), () -> next[coordinates.indexOf(name)] = scope.translate(formula)));
    return next;
  }

  /** The actuator whose column of B the swap turns this one's into. */
  private Optional<Walker.Source> partner(Expr[] column, int own) {
    Expr[] image = swapLegs(column);
    Expr[] negated = Arrays.stream(image).map(Expr::negate).toArray(Expr[]::new);
    for (int step = 0; step < symbols.inputColumns.length; step++) {
      int k = (own + step) % symbols.inputColumns.length;
      boolean same = Arrays.equals(symbols.inputColumns[k], image);
      if (same || Arrays.equals(symbols.inputColumns[k], negated)) {
        return Optional.of(new Walker.Source(k, same ? 1 : -1));
      }
    }
    return Optional.empty();
  }

  public Expr[] landmarks() {
    return landmarks;
  }

  public Expr[] nextQ() {
    return nextQ;
  }

  public Expr[] nextV() {
    return nextV;
  }

  public Expr[] swapLegs(Expr[] values) {
    return permuted(values, walker.swap());
  }

  public Expr[] swapInputs(Expr[] torque) {
    return permuted(torque, inputSwap);
  }

  private static Expr[] permuted(Expr[] values, List<Walker.Source> sources) {
    return sources.stream()
        .map(source -> values[source.index()].times(source.sign()))
        .toArray(Expr[]::new);
  }
}
