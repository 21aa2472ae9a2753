package gaitsmith.runtime.planar;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.internal.Tanh;

/**
 * A smooth floor fitted to this step's latest measurements of slip and force ratio, by Gauss–Newton
 * on (ln μ, ln speed). A weak pull towards the estimate at the last touchdown settles whatever the
 * measurements do not yet tell apart. Allocates nothing.
 */
final class FloorEstimator implements Floor {
  private static final int WINDOW = 64;
  private static final int ITERATIONS = 3;

  /** The weight of the earlier estimate: an error of 100% costs as much as 0.003 in one ratio. */
  private static final double PRIOR_WEIGHT = 1e-5;

  /** The estimate stays within this factor of the design floor's. */
  private static final double MOST_FACTOR = 20;

  private final SmoothFloor designed;
  private final double[] velocities = new double[WINDOW];
  private final double[] ratios = new double[WINDOW];
  private int count;
  private int next;
  private double mu;
  private double speed;
  private double priorMu;
  private double priorSpeed;

  FloorEstimator(SmoothFloor designed) {
    this.designed = designed;
    reset();
  }

  void reset() {
    mu = designed.mu();
    speed = designed.speed();
    startStep();
  }

  /** The foot has moved to ground that may be different. */
  void startStep() {
    count = 0;
    next = 0;
    priorMu = mu;
    priorSpeed = speed;
  }

  void add(double velocity, double ratio) {
    velocities[next] = velocity;
    ratios[next] = ratio;
    next = (next + 1) % WINDOW;
    count = Math.min(count + 1, WINDOW);
    for (int i = 0; i < ITERATIONS; i++) {
      improve();
    }
  }

  private void improve() {
    double muMu = PRIOR_WEIGHT;
    double muSpeed = 0;
    double speedSpeed = PRIOR_WEIGHT;
    double towardsMu = PRIOR_WEIGHT * Math.log(priorMu / mu);
    double towardsSpeed = PRIOR_WEIGHT * Math.log(priorSpeed / speed);
    for (int i = 0; i < count; i++) {
      double x = velocities[i] / speed;
      double tanh = Tanh.of(x);
      double byMu = -mu * tanh;
      double bySpeed = mu * x * (1 - tanh * tanh);
      double residual = ratios[i] + mu * tanh;
      muMu += byMu * byMu;
      muSpeed += byMu * bySpeed;
      speedSpeed += bySpeed * bySpeed;
      towardsMu += byMu * residual;
      towardsSpeed += bySpeed * residual;
    }
    double determinant = muMu * speedSpeed - muSpeed * muSpeed;
    mu = moved(mu, (speedSpeed * towardsMu - muSpeed * towardsSpeed) / determinant, designed.mu());
    speed =
        moved(speed, (muMu * towardsSpeed - muSpeed * towardsMu) / determinant, designed.speed());
  }

  private static double moved(double value, double logStep, double centre) {
    double moved = value * Math.exp(Math.max(-0.5, Math.min(0.5, logStep)));
    return Double.isNaN(moved)
        ? value
        : Math.max(centre / MOST_FACTOR, Math.min(centre * MOST_FACTOR, moved));
  }

  SmoothFloor snapshot() {
    return new SmoothFloor(mu, speed);
  }

  @Override
  public double friction(double slipSpeed) {
    return mu * Tanh.of(slipSpeed / speed);
  }

  @Override
  public double staticFriction() {
    return 0;
  }
}
