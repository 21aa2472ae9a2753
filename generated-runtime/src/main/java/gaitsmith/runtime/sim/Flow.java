package gaitsmith.runtime.sim;

import gaitsmith.runtime.control.Status;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/**
 * Integrates ẋ = (v, q̈) between events, and takes the samples on the way. It has a budget of
 * evaluations, so that no step runs for ever. Time is counted from the step's start.
 */
final class Flow implements OrdinaryDifferentialEquation {
  /** Given as ẋ where there is none. The integrator then rejects its trial and shortens it. */
  private static final double REJECTED = 1e12;

  private static final double LARGEST_STATE = 1e6;
  private static final long EVALUATIONS_PER_STEP = 400_000;
  private static final long EVALUATIONS_PER_TICK = 100;

  private final SimulatedRobot robot;
  private final Feedback feedback;
  private final Sampler sampler;
  private final double sampleInterval;
  private final DormandPrince853Integrator integrator;
  private double clock;
  private long budget;
  private int nextSample;
  private Outcome lastFailure = Outcome.DIVERGED;

  Flow(SimulatedRobot robot, Feedback feedback, Sampler sampler, SimulationSettings settings) {
    this.robot = robot;
    this.feedback = feedback;
    this.sampler = sampler;
    sampleInterval = settings.sampleInterval();
    integrator =
        new DormandPrince853Integrator(1e-11, 1, settings.tolerance(), settings.tolerance());
    integrator.setInitialStepSize(0.01);
    integrator.addStepHandler(this::sampleWithin);
  }

  /** Starts a step at the run's given time. */
  void startStep(double startTime) {
    clock = startTime;
    budget = EVALUATIONS_PER_STEP;
    nextSample = 1;
    lastFailure = Outcome.DIVERGED;
  }

  /** Allows for the restart of the integrator that a control tick costs. */
  void allowForTick() {
    budget += EVALUATIONS_PER_TICK;
  }

  /** Replaces the guards at which integration stops. */
  void watch(List<Guard> guards) {
    integrator.clearEventDetectors();
    guards.forEach(integrator::addEventDetector);
  }

  /**
   * Integrates until a guard falls, or else until the given time.
   *
   * @throws Halt if the motion cannot be followed
   */
  ODEState advance(double time, double[] x, double until) {
    try {
      return integrator.integrate(this, new ODEState(time, x), until);
    } catch (MathRuntimeException e) {
      throw new Halt(sampler.nearlySingular() ? Outcome.SINGULAR_CONTROL : lastFailure);
    }
  }

  @Override
  public int getDimension() {
    return 2 * robot.acceleration().length;
  }

  @Override
  public double[] computeDerivatives(double time, double[] x) {
    if (--budget < 0) {
      throw new Halt(lastFailure);
    }
    int size = x.length / 2;
    double[] rates = new double[x.length];
    Status status = isBounded(x) ? feedback.drive(clock + time, x) : Status.NOT_FINITE;
    if (status.hasTorque()) {
      System.arraycopy(x, size, rates, 0, size);
      System.arraycopy(robot.acceleration(), 0, rates, size, size);
    } else {
      Arrays.fill(rates, REJECTED);
      if (status != Status.NOT_FINITE) {
        lastFailure = Halt.outcomeOf(status);
      }
    }
    return rates;
  }

  private static boolean isBounded(double[] x) {
    for (double entry : x) {
      if (!(Math.abs(entry) < LARGEST_STATE)) {
        return false;
      }
    }
    return true;
  }

  private void sampleWithin(ODEStateInterpolator interpolator) {
    double end = interpolator.getCurrentState().getTime();
    for (; nextSample * sampleInterval <= end; nextSample++) {
      double time = nextSample * sampleInterval;
      sampler.sample(time, interpolator.getInterpolatedState(time).getPrimaryState());
    }
  }
}
