package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Output;
import gaitsmith.modeler.internal.description.Parameter;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.internal.formula.Scope;
import gaitsmith.modeler.internal.formula.Term;
import gaitsmith.modeler.internal.graph.Calculus;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Op;
import gaitsmith.modeler.internal.mechanism.Kinematics;
import gaitsmith.modeler.internal.mechanism.Mat3;
import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.modeler.internal.mechanism.Placement;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.runtime.model.Curves;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds a robot's state to formulas: coordinates, frames, {@code rate()} and {@code curve()}. */
class StateScope extends Scope {
  /** What a frame's {@code pitch} is. The two agree for a frame that faces along the x–z plane. */
  enum Pitch {
    /** How far its x axis has turned about the world's y. */
    SAGITTAL,
    /** The middle angle of R = Rz(yaw) Ry(pitch) Rx(roll). */
    EULER;

    static Pitch of(Output output) {
      return output.sagittal() ? SAGITTAL : EULER;
    }
  }

  /** The input array that {@code rate()} brings in. */
  static final String RATES = "v";

  private static final String CENTRE_OF_MASS = "com";
  private static final String AXES = "xyz";
  private static final List<String> FIELDS =
      List.of(
          "x", "y", "z", "yaw", "pitch", "roll", "xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy",
          "zz");

  private final Mechanism mechanism;
  private final Kinematics kinematics;
  private final Pitch pitch;
  private final Expr[] v;
  private final List<String> curves = new ArrayList<>();
  private @Nullable Expr phase;

  StateScope(Symbols symbols, Pitch pitch) {
    super(symbols.parameters);
    this.pitch = pitch;
    mechanism = symbols.mechanism;
    kinematics = symbols.kinematics;
    Description description = symbols.description;
    List<String> coordinates = description.robot().coordinates();
    v = graph.inputs(RATES, coordinates.size());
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
      throw where.error(
          "curve() can be used only in outputs and in the slip constraint of a planar walker");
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

  final boolean dependsOnRates(Expr value) {
    return graph.reads(value, RATES);
  }

  Expr position(Placement frame, int component) {
    return kinematics.position(frame).get(component);
  }

  /** A world component of one of a frame's axes. */
  Expr axis(Placement frame, int axis, int component) {
    return kinematics.toWorld(frame.body(), frame.rotation().column(axis)).get(component);
  }

  Expr centreOfMass(int component) {
    return kinematics.centreOfMass().get(component);
  }

  /** Translates a formula that must not depend on velocities. */
  Expr ofPosition(Formula formula, String subject) {
    Expr value = translate(formula);
    if (dependsOnRates(value)) {
      throw formula.where().error(subject + " must depend on positions alone, not on rate()");
    }
    return value;
  }

  @Override
  protected Expr field(Term.Field field, Location where) {
    String name = Names.require("quantity", field.field(), FIELDS, where);
    boolean isCentre =
        field.frame().equals(CENTRE_OF_MASS) && !mechanism.links().containsKey(CENTRE_OF_MASS);
    if (isCentre && name.length() == 1) {
      return centreOfMass(AXES.indexOf(name));
    }
    Placement frame =
        mechanism.link(Names.require("link", field.frame(), mechanism.links().keySet(), where));
    return switch (name.length()) {
      case 1 -> position(frame, AXES.indexOf(name));
      case 2 -> axis(frame, AXES.indexOf(name.charAt(0)), AXES.indexOf(name.charAt(1)));
      default -> angle(frame, name);
    };
  }

  private Expr angle(Placement frame, String name) {
    boolean sagittal = name.equals("pitch") && pitch == Pitch.SAGITTAL;
    Mat3 fixed = frame.rotation();
    if (kinematics.turnsInPlane(frame) && (sagittal || fixed.get(1, 0).is(0))) {
      // Such a frame's pitch goes all the way round, so its yaw and roll never change.
      return switch (name) {
        case "yaw" -> graph.zero();
        case "pitch" -> kinematics.pitch(frame);
        default -> graph.atan2(fixed.get(1, 2).negate(), fixed.get(1, 1));
      };
    }
    if (sagittal) {
      return graph.atan2(axis(frame, 0, 2).negate(), axis(frame, 0, 0));
    }
    return switch (name) {
      case "yaw" -> graph.atan2(axis(frame, 0, 1), axis(frame, 0, 0));
      case "pitch" -> graph.apply(Op.ASIN, axis(frame, 0, 2).negate());
      default -> graph.atan2(axis(frame, 1, 2), axis(frame, 2, 2));
    };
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
