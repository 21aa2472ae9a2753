package gaitsmith.runtime.planar;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;

/** The slip that the controller asks for: scale · b(q) + level + c (1 − s)⁵, with its rate. */
public final class SlipTarget {
  private final int row;
  private double scale = 1;
  private double level;
  private double correction;

  public SlipTarget(WalkerLayout layout) {
    row = layout.slipRow();
  }

  public void clearScale() {
    scale = 1;
  }

  public void setLevel(double value) {
    level = value;
  }

  /** Matches the floors' stiffness at v = 0: on smooth floors, (speed / speed₀)(μ₀ / μ). */
  public void scaleFor(Floor designed, Floor believed) {
    double creep = 1e-7;
    double grip = believed.friction(creep);
    scale = believed.sticks() || !(grip > 0) ? 1 : designed.friction(creep) / grip;
  }

  public void clearCorrection() {
    correction = 0;
  }

  /** Chooses c so that η = 0 here. At degree 5 this moves the first Bézier coefficient of b. */
  public void correct(StanceTerms terms, Gait gait) {
    correction = 0;
    double rest = 1 - gait.progress(terms.phase());
    correction = error(terms, gait) / (rest * fourthPower(rest));
  }

  public double value(StanceTerms terms, Gait gait) {
    double uncorrected = scale * terms.value[row] + level;
    if (correction == 0) {
      return uncorrected;
    }
    double rest = 1 - gait.progress(terms.phase());
    return uncorrected + correction * rest * fourthPower(rest);
  }

  /** η. */
  public double error(StanceTerms terms, Gait gait) {
    return terms.rate[row] - value(terms, gait);
  }

  /** η as it would be without the correction. */
  public double uncorrectedError(StanceTerms terms) {
    return terms.rate[row] - scale * terms.value[row] - level;
  }

  /** The derivative of A v that gives η̇ = −gain · η. */
  public double acceleration(StanceTerms terms, Gait gait, double gain) {
    return rate(terms, gait) - gain * error(terms, gait);
  }

  /** The derivative of {@link #value}. */
  public double rate(StanceTerms terms, Gait gait) {
    double rate = scale * terms.slipLawRate();
    if (correction != 0) {
      double rest = 1 - gait.progress(terms.phase());
      double progressRate = terms.phaseRate() / (gait.phaseEnd() - gait.phaseStart());
      rate -= 5 * correction * fourthPower(rest) * progressRate;
    }
    return rate;
  }

  private static double fourthPower(double x) {
    return x * x * x * x;
  }
}
