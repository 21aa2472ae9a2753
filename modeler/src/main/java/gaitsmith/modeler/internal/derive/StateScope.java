package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Parameter;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.formula.Term;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.runtime.model.Curves;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds a robot's state to formulas: coordinates, frames, {@code rate()} and {@code curve()}. */
final class StateScope extends Scope {
  private static final String CENTRE_OF_MASS = "com";
  private static final List<String> FIELDS = List.of("x", "y", "z", "pitch");

  private final Mechanism mechanism;
  private final Kinematics kinematics;
  private final Expr[] v;
  private final List<String> curves = new ArrayList<>();
  private @Nullable Expr phase;

  StateScope(
      Scope parameters, Mechanism mechanism, Kinematics kinematics, Description description) {
    super(parameters);
    this.mechanism = mechanism;
    this.kinematics = kinematics;
    List<String> coordinates = description.robot().coordinates();
    v = graph.inputs("v", coordinates.size());
    for (int i = 0; i < coordinates.size(); i++) {
      String name = coordinates.get(i);
      Optional<Parameter> rival =
          description.parameters().stream().filter(each -> each.name().equals(name)).findAny();
      // A joint may be called pi; formulas then cannot name it.
      if (!name.equals("pi")) {
        define(
            name,
            mechanism.q()[i],
            rival.map(each -> each.formula().where()).orElse(description.where()));
      }
    }
  }

  /** Lets formulas use curves of this phase from now on. */
  void setPhase(Expr value) {
    phase = value;
  }

  /** The curves used so far, in order of first use. */
  List<String> curves() {
    return List.copyOf(curves);
  }

  Expr curve(String name, Location where) {
    if (phase == null) {
      throw where.error("curve() can be used only in outputs and in the slip constraint");
    }
    if (!curves.contains(name)) {
      curves.add(name);
    }
    return graph.curve(Curves.ORDERS * curves.indexOf(name), phase);
  }

  /** d/dt at constant v. */
  Expr[] rates(Expr... functions) {
    return Calculus.derivative(functions, mechanism.q(), v);
  }

  /** Translates a formula that must not depend on velocities. */
  Expr ofPosition(Formula formula, String subject) {
    Expr value = translate(formula);
    if (graph.reads(value, "v")) {
      throw formula.where().error(subject + " must depend on positions alone, not on rate()");
    }
    return value;
  }

  @Override
  protected Expr field(Term.Field field, Location where) {
    int index = FIELDS.indexOf(Names.require("quantity", field.field(), FIELDS, where));
    if (field.frame().equals(CENTRE_OF_MASS)
        && !mechanism.links().containsKey(CENTRE_OF_MASS)
        && index < 3) {
      return kinematics.centreOfMass().get(index);
    }
    Placement frame =
        mechanism.link(Names.require("link", field.frame(), mechanism.links().keySet(), where));
    return index < 3 ? kinematics.position(frame).get(index) : kinematics.pitch(frame);
  }

  @Override
  protected Set<String> functions() {
    Set<String> known = super.functions();
    known.addAll(List.of("rate", "curve"));
    return known;
  }

  @Override
  protected Expr call(Term.Call call, Location where) {
    Term argument = call.arguments().get(0);
    if (call.function().equals("curve") && call.arguments().size() == 1) {
      if (argument instanceof Term.Name name) {
        return curve(name.name(), where);
      }
      throw where.error("curve() takes the name of one of the gait's curves");
    }
    if (call.function().equals("rate") && call.arguments().size() == 1) {
      return rates(ofPosition(new Formula(where, argument), "the argument of rate()"))[0];
    }
    return super.call(call, where);
  }
}
