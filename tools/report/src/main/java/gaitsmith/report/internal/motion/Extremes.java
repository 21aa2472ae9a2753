package gaitsmith.report.internal.motion;

/** Of every sample of a planar run. Those of which the least matters are negated. */
public record Extremes(
    Extreme torque, Extreme negatedNormalForce, Extreme forceRatio, Extreme negatedSigma) {
  Extremes() {
    this(new Extreme(), new Extreme(), new Extreme(), new Extreme());
  }

  void add(Moment moment) {
    double time = moment.time();
    for (int j = 0; j < moment.torque().length; j++) {
      torque.add(Math.abs(moment.torque()[j]), time, j);
    }
    negatedNormalForce.add(-moment.normalForce(), time, 0);
    if (moment.normalForce() > 0) {
      forceRatio.add(Math.abs(moment.tangentForce()) / moment.normalForce(), time, 0);
    }
    negatedSigma.add(-moment.sigma(), time, 0);
  }
}
