package gaitsmith.runtime.support;

import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.RobotState;
import java.util.List;

/** What a generated {@link gaitsmith.runtime.dynamics.ContactModel} does around its one solve. */
public final class GeneratedContacts {
  /** Solves [D, Jᵀ; J, −S] [a; −λ] = [B u − h; −J̇ v], or the same for an impact's jump. */
  @FunctionalInterface
  public interface Solve {
    /**
     * Fills in the last three arrays.
     *
     * @param softness S, by contact: zero holds it, and infinity leaves it no force
     * @param isImpact one entry: 1 or 0
     * @param growth by row: its entry of J D⁻¹ Jᵀ over its pivot
     */
    void run(
        double[] q,
        double[] velocity,
        double[] inputs,
        double[] softness,
        double[] isImpact,
        double[] change,
        double[] wrenches,
        double[] growth);
  }

  /** Beyond this a row all but follows from the others. */
  private static final double MOST_GROWTH = 1e6;

  private static final int WRENCH = 6;
  private static final double[] MOTION = {0};
  private static final double[] IMPACT = {1};

  private final Solve solve;
  private final double[] softness;
  private final double[] growth;
  private final double[] noInputs;
  private final double[] jump;
  private final double[] impulses;

  /** Takes n coordinates and m inputs. */
  public GeneratedContacts(List<Contact> contacts, int size, int inputs, Solve solve) {
    this.solve = solve;
    softness = new double[contacts.size()];
    growth = new double[contacts.stream().mapToInt(contact -> contact.kind().rows()).sum()];
    noInputs = new double[inputs];
    jump = new double[size];
    impulses = new double[WRENCH * contacts.size()];
  }

  public boolean contactDynamics(
      RobotState state,
      boolean[] stuck,
      double[] inputs,
      double[] acceleration,
      double[] wrenches) {
    hold(stuck);
    solve.run(state.q, state.v, inputs, softness, MOTION, acceleration, wrenches, growth);
    return isSound(acceleration);
  }

  public boolean impact(RobotState state, boolean[] stuck, double[] velocity) {
    Vectors.requireLength("velocity", velocity, jump.length);
    hold(stuck);
    solve.run(state.q, state.v, noInputs, softness, IMPACT, jump, impulses, growth);
    if (!isSound(jump)) {
      return false;
    }
    Vectors.copy(state.v, velocity);
    Vectors.addScaled(1, jump, velocity);
    return true;
  }

  private void hold(boolean[] stuck) {
    if (stuck.length != softness.length) {
      throw new IllegalArgumentException(
          "stuck must have " + softness.length + " entries, but has " + stuck.length);
    }
    for (int i = 0; i < stuck.length; i++) {
      softness[i] = stuck[i] ? 0 : Double.POSITIVE_INFINITY;
    }
  }

  private boolean isSound(double[] change) {
    for (double each : growth) {
      if (!(each >= 0 && each < MOST_GROWTH)) {
        return false;
      }
    }
    return Vectors.allFinite(change);
  }
}
