package gaitsmith.runtime.sim;

/**
 * Extremes over all of a run's samples. One that does not apply to the model is NaN.
 *
 * @param meanAbsSlipError the mean of |η| over time
 * @param minSigma the least singular value of the paper's 𝒜 = [Ms; Mh]
 * @param minClosedLoopSigma the same with λ eliminated: of the rows that are really inverted
 * @param minSlipDecouplingNorm the least ‖Ms‖
 * @param peakForceRatio the largest |λt| / λn
 * @param rearmostPressure the centre of pressure's least distance ahead of the sole frame
 * @param foremostPressure its greatest
 */
public record Indicators(
    double meanAbsSlipError,
    double minSigma,
    double minClosedLoopSigma,
    double minSlipDecouplingNorm,
    double peakTorque,
    double minNormalForce,
    double peakForceRatio,
    double rearmostPressure,
    double foremostPressure) {}
