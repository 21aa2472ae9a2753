package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.description.Actuator;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Output;
import gaitsmith.modeler.internal.description.Parameter;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Graph;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.robot.Link;
import gaitsmith.modeler.text.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A description's formulas on one graph, before any dynamics is derived. This much is quick. */
public final class Symbols {
  /** The array that holds the parameters which stay symbols. */
  public static final String TUNABLES = "tunables";

  final Graph graph = new Graph();
  final Description description;
  final Mechanism mechanism;
  final Kinematics kinematics;
  final Expr[] q;
  final Expr[] v;
  final Expr gravity;
  final Expr[] passiveForces;

  /** Bᵀ. */
  final Expr[][] inputColumns;

  final Expr[][] rotors;

  /** Every mass and moment of inertia that a tunable parameter enters. */
  final List<Expr> tunableMasses = new ArrayList<>();

  final Scope parameters = new Scope(graph);

  /**
   * Translates the formulas, recording what is wrong with them.
   *
   * @param symbolic the parameters that stay symbols; the others are replaced by their formulas
   */
  Symbols(Description description, List<Parameter> symbolic, Problems problems) {
    this.description = description;
    for (Parameter parameter : description.parameters()) {
      int index = symbolic.indexOf(parameter);
      Expr value =
          index < 0 ? parameters.translate(parameter.formula()) : graph.input(TUNABLES, index);
      parameters.define(parameter.name(), value, parameter.formula().where());
    }
    mechanism = Mechanism.of(description.robot(), parameters);
    kinematics = new Kinematics(mechanism);
    q = mechanism.q();
    v = graph.inputs("v", q.length);
    gravity =
        problems
            .attempt(description.where(), () -> parameters.translate(description.gravity()))
            .orElse(graph.zero());
    StateScope state =
        problems.attempt(description.where(), this::newStateScope).orElseThrow(problems::failure);
    passiveForces = graph.zeros(q.length);
    description
        .forces()
        .forEach(
            (name, formula) ->
                problems.run(
                    formula.where(),
                    () ->
                        passiveForces[description.robot().coordinates().indexOf(name)] =
                            state.translate(formula)));
    rotors = graph.zeros(q.length, q.length);
    for (int i = 0; i < q.length; i++) {
      rotors[i][i] =
          graph.constant(
              description.armatures().getOrDefault(description.robot().coordinates().get(i), 0.0));
    }
    inputColumns =
        description.actuators().stream()
            .map(
                actuator ->
                    problems
                        .attempt(actuator.drives().where(), () -> addActuator(actuator, state))
                        .orElse(graph.zeros(q.length)))
            .toArray(Expr[][]::new);
    for (Link link : description.robot().tree().links().values()) {
      Stream.concat(Stream.of(link.mass()), link.inertia().stream().limit(3))
          .forEach(this::watchMass);
    }
  }

  StateScope newStateScope() {
    return new StateScope(this, StateScope.Pitch.SAGITTAL);
  }

  /** An output's value, in q and v. */
  Expr valueOf(Output output) {
    return new StateScope(this, StateScope.Pitch.of(output)).translate(output.formula());
  }

  private Expr watchMass(Formula formula) {
    Expr mass = parameters.translate(formula);
    if (!mass.isConstant() && !tunableMasses.contains(mass)) {
      tunableMasses.add(mass);
    }
    return mass;
  }

  /** Returns the actuator's column b of B, and adds J b bᵀ for its rotor. */
  private Expr[] addActuator(Actuator actuator, StateScope state) {
    Expr turned =
        state
            .ofPosition(actuator.drives(), "'drives'")
            .times(parameters.translate(actuator.gear()));
    Expr[] column = Calculus.gradient(turned, q);
    if (!Arrays.stream(column).allMatch(Expr::isConstant)
        || Arrays.stream(column).allMatch(entry -> entry.is(0))) {
      throw actuator.drives().where().error("'drives' must be a sum of coordinates times numbers");
    }
    Expr inertia = watchMass(actuator.rotorInertia());
    for (int i = 0; i < q.length; i++) {
      for (int j = 0; j < q.length; j++) {
        rotors[i][j] = rotors[i][j].plus(inertia.times(column[i].times(column[j])));
      }
    }
    return column;
  }
}
