package gaitsmith.runtime.control;

import java.util.function.Consumer;

/** How a {@link WalkingController} works. Immutable: each {@code with} method returns a copy. */
public final class ControlSettings {
  private ControlLaw law = ControlLaw.COMBINED;
  private OutputLaw outputLaw = new LinearLaw(400, 40);
  private double slipGain = 40;
  private boolean correction;
  private ForceSource forceSource = ForceSource.MODEL;
  private FloorSource floorSource = FloorSource.TOLD;
  private boolean slipScaling;
  private boolean speedLimiting;
  private double rate;
  private double observerBandwidth = 2000;

  private ControlSettings() {}

  /** A law with kp = 400, kd = 40, ks = 40, λ from the model, no correction and no sampling. */
  public static ControlSettings of(ControlLaw law) {
    return new ControlSettings().withLaw(law);
  }

  private ControlSettings with(Consumer<ControlSettings> change) {
    ControlSettings copy = new ControlSettings();
    copy.law = law;
    copy.outputLaw = outputLaw;
    copy.slipGain = slipGain;
    copy.correction = correction;
    copy.forceSource = forceSource;
    copy.floorSource = floorSource;
    copy.slipScaling = slipScaling;
    copy.speedLimiting = speedLimiting;
    copy.rate = rate;
    copy.observerBandwidth = observerBandwidth;
    change.accept(copy);
    return copy;
  }

  private static void requirePositive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be positive, not " + value);
    }
  }

  public ControlLaw law() {
    return law;
  }

  public ControlSettings withLaw(ControlLaw value) {
    return with(copy -> copy.law = value);
  }

  public OutputLaw outputLaw() {
    return outputLaw;
  }

  public ControlSettings withOutputLaw(OutputLaw value) {
    return with(copy -> copy.outputLaw = value);
  }

  /** ks in η̇ = −ks η, in 1/s. */
  public double slipGain() {
    return slipGain;
  }

  public ControlSettings withSlipGain(double value) {
    requirePositive("ks", value);
    return with(copy -> copy.slipGain = value);
  }

  /** Whether each step bends the start of h_d and b onto the state after impact. */
  public boolean correction() {
    return correction;
  }

  public ControlSettings withCorrection(boolean value) {
    return with(copy -> copy.correction = value);
  }

  public ForceSource forceSource() {
    return forceSource;
  }

  public ControlSettings withForceSource(ForceSource value) {
    return with(copy -> copy.forceSource = value);
  }

  public FloorSource floorSource() {
    return floorSource;
  }

  public ControlSettings withFloorSource(FloorSource value) {
    return with(copy -> copy.floorSource = value);
  }

  /** Whether b is scaled so that the believed floor gives the force that the design floor did. */
  public boolean slipScaling() {
    return slipScaling;
  }

  public ControlSettings withSlipScaling(boolean value) {
    return with(copy -> copy.slipScaling = value);
  }

  /** Whether the outputs give way where their law would take a joint past its speed limit. */
  public boolean speedLimiting() {
    return speedLimiting;
  }

  public ControlSettings withSpeedLimiting(boolean value) {
    return with(copy -> copy.speedLimiting = value);
  }

  /**
   * The time T in the limit |v + T q̈| ≤ the speed limit: 5 ms, or five ticks if that is longer.
   * With a tick of delay, fewer than four would overshoot.
   */
  public double speedLookahead() {
    return rate > 0 ? Math.max(0.005, 5 / rate) : 0.005;
  }

  /** Ticks per second, with the torque held in between. Zero means continuous feedback. */
  public double rate() {
    return rate;
  }

  public ControlSettings withRate(double hertz) {
    if (!(hertz == 0 || (hertz >= 1 && hertz <= 1e6))) {
      throw new IllegalArgumentException(
          "the control rate is 0 (continuous) or from 1 to 1e6 Hz, not " + hertz);
    }
    return with(copy -> copy.rate = hertz);
  }

  /** The momentum observer's bandwidth in rad/s. */
  public double observerBandwidth() {
    return observerBandwidth;
  }

  public ControlSettings withObserverBandwidth(double value) {
    requirePositive("the observer's bandwidth", value);
    return with(copy -> copy.observerBandwidth = value);
  }
}
