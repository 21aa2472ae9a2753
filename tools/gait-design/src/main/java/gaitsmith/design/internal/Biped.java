package gaitsmith.design.internal;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.GaitGoal;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.Bezier;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.Landmarks;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/**
 * A walker as the designer sees it: its sizes, its scales, and its rows with every curve at zero,
 * so that an output's row is h(q) itself. One thread at a time.
 */
public final class Biped {
  static final int BASE_X = 0;
  static final int BASE_Z = 1;

  final WalkingModel model;
  final WalkerLayout layout;
  final Setup setup;
  final int size;
  final int inputs;

  /** The index of the base's pitch, and −1 where it is locked. */
  final int basePitch;

  /** Each coordinate's limits, which are infinite where it has none. */
  final List<Range> ranges;

  /** The pose at zero, as far as the limits allow, with the stance foot at the origin. */
  final double[] standing;

  /** The height of the base or of the centre of mass when standing, whichever is more. */
  final double height;

  final double mass;
  final double gravity;

  private final Curves flat;
  private final StanceTerms terms;
  private final double[] landmarks = new double[Landmarks.COUNT];

  /**
   * Measures a copy of the model, on the slope and first floor of the given terrain.
   *
   * @throws IllegalArgumentException if it has no feet, no actuator, or does not stand on its feet
   */
  public Biped(WalkingModel walker, Setup given) {
    model = walker.copy();
    layout = model.layout();
    Floor first = given.terrain().at(1, 0).floor();
    setup =
        given
            .withDesignFloor(first)
            .withTerrain(new Terrain(first, given.terrain().slope(), List.of()));
    size = model.coordinates().size();
    inputs = model.actuators().size();
    if (!layout.hasFeet() || inputs == 0) {
      throw new IllegalArgumentException(
          "a gait can be designed only for a walker with 'feet' and 'actuated' joints");
    }
    basePitch = model.coordinates().indexOf("base_pitch");
    Range unlimited = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    ranges =
        model.coordinates().stream()
            .map(name -> setup.jointLimits().getOrDefault(name, unlimited))
            .toList();
    flat = constantCurves(new double[layout.curves().size()]);
    terms = new StanceTerms(model);
    standing =
        ranges.stream()
            .mapToDouble(range -> Math.min(Math.max(0, range.lower()), range.upper()))
            .toArray();
    centre(standing);
    double[] still = new double[size];
    height = Math.max(standing[BASE_Z], landmarks(standing, still)[Landmarks.BODY_HEIGHT]);
    double[] inertia = new double[size * size];
    model.massMatrix(standing, inertia);
    mass = inertia[0];
    double[] weight = new double[size];
    model.gravityForces(standing, weight);
    gravity = weight[BASE_Z] / mass;
    if (!(height > 0 && gravity > 0)) {
      throw new IllegalArgumentException(
          "a design needs gravity, and a robot that is above its feet with its joints at zero;"
              + " a link's 'rpy' turns that pose");
    }
  }

  /** A goal's value, or the fallback where the setup has none. */
  double goal(GaitGoal goal, double fallback) {
    return setup.goals().getOrDefault(goal, fallback);
  }

  Floor floor() {
    return setup.terrain().floor();
  }

  /**
   * Whether the foot always moves under load. Any other floor holds it for part of a step or all.
   */
  boolean creeps() {
    return !floor().sticks();
  }

  /** The slip speed at which the floor's friction would be 1, if it kept its slope at rest. */
  double slipScale() {
    return 1e-6 / floor().friction(1e-6);
  }

  /** Curves that hold the given values, in the order of the layout. */
  Curves constantCurves(double[] values) {
    Map<String, Bezier> curves = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      curves.put(layout.curves().get(i), Bezier.of(values[i]));
    }
    return new Curves(model, new Gait(0, 1, curves));
  }

  /** The terms with every curve at zero, valid until the next call. */
  StanceTerms terms(double[] q, double[] v) {
    return terms(q, v, flat);
  }

  StanceTerms terms(double[] q, double[] v, Curves curves) {
    model.stance(q, v, setup.terrain().slope(), curves, terms);
    return terms;
  }

  /** Room for {@link #rowJacobian}. */
  DMatrixRMaj newRowJacobian() {
    return new DMatrixRMaj(layout.rows() + 1, size);
  }

  /** The rows' gradients, then the phase's. */
  DMatrixRMaj rowJacobian(double[] q, DMatrixRMaj jacobian) {
    model.rowJacobian(q, flat, jacobian.data);
    return jacobian;
  }

  /** Valid until the next call. */
  double[] landmarks(double[] q, double[] v) {
    model.landmarks(q, v, landmarks);
    return landmarks;
  }

  /** Moves the base so that the stance foot is at the origin. */
  void centre(double[] q) {
    model.landmarks(q, new double[size], landmarks);
    q[BASE_X] -= landmarks[Landmarks.STANCE_X];
    q[BASE_Z] -= landmarks[Landmarks.STANCE_Z];
  }
}
