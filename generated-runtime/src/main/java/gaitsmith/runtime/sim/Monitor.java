package gaitsmith.runtime.sim;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.WalkerLayout;
import java.util.Arrays;

/** Evaluates the loop at each sample, and shows it to the checks, the tally and the listener. */
final class Monitor implements Sample {
  /** Where integration fails with σ_min down to this share of its first value, that is why. */
  private static final double COLLAPSE = 0.2;

  final Admissibility admissibility;
  final Tally tally;

  private final ClosedLoop loop;
  private final WalkerLayout layout;
  private final WalkListener listener;
  private int step;
  private double clock;
  private double origin;
  private double time;
  private double firstSigma = Double.NaN;
  private Patch patch;

  Monitor(ClosedLoop loop, Setup setup, WalkListener listener) {
    this.loop = loop;
    this.listener = listener;
    layout = loop.plant.model.layout();
    admissibility = new Admissibility(loop.plant.model, setup);
    tally = new Tally(loop.plant.model, setup.control().law());
    patch = setup.terrain().at(1, 0);
  }

  void startStep(int number, double startTime, double position, Patch ground) {
    step = number;
    clock = startTime;
    origin = position;
    patch = ground;
    admissibility.startStep(number, startTime);
    tally.startStep();
  }

  void sample(double stepTime, double[] x) {
    Status status = loop.observe(x);
    Halt.unless(status);
    time = clock + stepTime;
    admissibility.checkSample(time, loop, status);
    tally.add(stepTime, loop);
    if (Double.isNaN(firstSigma)) {
      firstSigma = LeastSingularValue.of(tally.closedLoop());
    }
    listener.sample(this);
  }

  /** Whether the enforced rows were on their way to losing rank at the last sample. */
  boolean nearlySingular() {
    return LeastSingularValue.of(tally.closedLoop()) < COLLAPSE * firstSigma;
  }

  @Override
  public double time() {
    return time;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public double origin() {
    return origin;
  }

  @Override
  public double[] q() {
    return loop.q.clone();
  }

  @Override
  public double[] v() {
    return loop.v.clone();
  }

  @Override
  public double[] torque() {
    return loop.torque.clone();
  }

  @Override
  public double[] contactForce() {
    return loop.plant.force.clone();
  }

  @Override
  public double[] outputs() {
    return outputRows(loop.controller.terms().value);
  }

  @Override
  public double[] outputRates() {
    return outputRows(loop.controller.terms().rate);
  }

  private double[] outputRows(double[] rows) {
    return Arrays.copyOfRange(rows, layout.firstOutputRow(), layout.rows());
  }

  @Override
  public double progress() {
    return loop.controller.gait().progress(loop.terms().phase());
  }

  @Override
  public double slipVelocity() {
    return layout.firstOutputRow() > 0 ? loop.terms().rate[0] : 0;
  }

  @Override
  public double slipError() {
    return loop.controller.slipError();
  }

  @Override
  public double sigma() {
    return LeastSingularValue.of(tally.decoupling());
  }

  @Override
  public double[][] decoupling() {
    return tally.decoupling().get2DData();
  }

  @Override
  public Patch patch() {
    return patch;
  }

  @Override
  public ContactMode contactMode() {
    return loop.plant.mode();
  }
}
