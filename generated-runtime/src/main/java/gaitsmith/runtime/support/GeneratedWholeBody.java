package gaitsmith.runtime.support;

import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.SingularMassMatrixException;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.List;

/** The two ways into a generated class's whole-body terms. */
public abstract class GeneratedWholeBody extends GeneratedModel implements WholeBodyModel {
  /** Within this many radians of gimbal lock, D in angles' rates has lost all but four digits. */
  private static final double GIMBAL_LOCK = 1e-6;

  private final boolean floating;
  private final List<Output> outputs;
  private final AngleRates angleRates = new AngleRates();

  /** Takes the names, and the parameters' values in the description. */
  protected GeneratedWholeBody(
      String name,
      List<String> coordinates,
      List<String> actuators,
      List<String> frames,
      List<String> parameters,
      double[] values,
      boolean floating,
      List<Output> outputs) {
    super(name, coordinates, actuators, frames, parameters, values);
    this.floating = floating;
    this.outputs = outputs;
  }

  /**
   * Fills every array of the terms but the velocity, which is as {@link RobotState#v} has it. This
   * and the next two leave out the frames after the {@link #mainFrames}.
   */
  protected abstract void wholeBody(double[] q, double[] velocity, WholeBodyTerms terms);

  /** Fills at least the frames' values, rates and rotations. */
  protected void wholeBodyFrames(double[] q, double[] velocity, WholeBodyTerms terms) {
    wholeBody(q, velocity, terms);
  }

  /** Fills what {@link #evaluateForce} must, and returns true; or does nothing. */
  protected boolean wholeBodyForce(
      double[] q, double[] velocity, double[] a, WholeBodyTerms terms) {
    return false;
  }

  /**
   * Writes the non-zeros of every frame's rows, and nothing else. Only a class with more frames
   * than its main ones has this.
   */
  protected void frameRows(double[] q, double[] velocity, WholeBodyTerms terms) {
    throw new IllegalStateException("every frame of this model is a main one");
  }

  private void addOtherFrames(double[] q, double[] velocity, WholeBodyTerms terms) {
    if (terms.framesInUse() > mainFrames()) {
      frameRows(q, velocity, terms);
    }
  }

  @Override
  public final void evaluateFrames(RobotState state, WholeBodyTerms terms) {
    wholeBodyFrames(state.q, state.v, terms);
    addOtherFrames(state.q, state.v, terms);
  }

  @Override
  public final void evaluateFrameRows(RobotState state, WholeBodyTerms terms) {
    if (terms.keepsZeros() && mainFrames() < frames().size()) {
      frameRows(state.q, state.v, terms);
    } else {
      evaluate(state, terms);
    }
  }

  @Override
  public final void evaluateForce(RobotState state, double[] a, WholeBodyTerms terms) {
    requireLength("a", a, terms.size());
    if (wholeBodyForce(state.q, state.v, a, terms)) {
      addOtherFrames(state.q, state.v, terms);
    } else {
      WholeBodyModel.super.evaluateForce(state, a, terms);
    }
  }

  @Override
  public final boolean isFloating() {
    return floating;
  }

  @Override
  public final List<Output> outputs() {
    return outputs;
  }

  @Override
  public final void evaluate(RobotState state, WholeBodyTerms terms) {
    wholeBody(state.q, state.v, terms);
    addOtherFrames(state.q, state.v, terms);
    System.arraycopy(state.v, 0, terms.velocity, 0, state.v.length);
  }

  @Override
  public final void evaluate(double[] q, double[] v, WholeBodyTerms terms) {
    requireLength("q", q, terms.size());
    requireLength("v", v, terms.size());
    requireDistinct("v", v, terms.velocity);
    if (terms.keepsZeros()) {
      throw new IllegalArgumentException("terms that are for ticks take only a RobotState");
    }
    if (floating) {
      angleRates.toVelocity(q, v, terms.velocity);
      wholeBody(q, terms.velocity, terms);
      addOtherFrames(q, terms.velocity, terms);
      angleRates.convert(terms);
    } else {
      wholeBody(q, v, terms);
      addOtherFrames(q, v, terms);
    }
    System.arraycopy(v, 0, terms.velocity, 0, v.length);
  }

  /** Refuses to invert D in angles' rates where a floating base's yaw and roll share an axis. */
  protected final void requireNoGimbalLock(double[] q) {
    requireLength("q", q, coordinates().size());
    double halfTurns = q[RobotState.ANGULAR + 1] / Math.PI - 0.5;
    if (Math.abs(halfTurns - Math.rint(halfTurns)) < GIMBAL_LOCK / Math.PI) {
      throw SingularMassMatrixException.gimbalLock();
    }
  }
}
