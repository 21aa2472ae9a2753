package gaitsmith.workbench.paper;

import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.spatial.Gains;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.Objective;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.spatial.Support;

/**
 * The controllers of the {@link IceStudy}. Each has one number. Of three values, it is the one that
 * stayed up most often, and then went fastest, on seeds that the study does not use.
 */
public enum IceRival {
  /** Its number is ks, in 1/s. */
  REGULATED("regulated", "Estimate and slip row, b = 0", 30),
  /** Its number is the speed in m/s at which both feet are slid apart during double support. */
  PROBING("probing", "The same, and a slip b that probes the floor", 0.05),
  /** Its number is the step's time, as a share of the usual. */
  NO_SLIP_ROW("noSlipRow", "No slip row, ks = 0", 0.65),
  /** Its number is the friction that it assumes. */
  NO_ESTIMATE("noEstimate", "No estimate", 0.1),
  /** Its number is the friction that it assumes. */
  CAUTIOUS("cautious", "Always assumes ice", 0.02);

  private final String key;
  private final String title;
  private final double tuned;

  IceRival(String key, String title, double tuned) {
    this.key = key;
    this.title = title;
    this.tuned = tuned;
  }

  /** Its name in JSON. */
  public String key() {
    return key;
  }

  public String title() {
    return title;
  }

  /** What it is, for a reader who has not seen the paper. */
  public String explanation() {
    return switch (this) {
      case REGULATED ->
          "The usual controller: it estimates μ, and brakes any slide of a loaded foot.";
      case PROBING ->
          "It also slides both feet apart while both are down, to feel the floor sooner.";
      case NO_SLIP_ROW -> "It estimates μ, but does not brake a slide.";
      case NO_ESTIMATE -> "It counts on μ = " + tuned + " on every floor.";
      case CAUTIOUS -> "It counts on μ = " + tuned + " on every floor, even a dry one.";
    };
  }

  double tuned() {
    return tuned;
  }

  SpatialSetup setup(SpatialSetup usual, double number) {
    double weight = usual.gains(Objective.SLIP).weight();
    return switch (this) {
      case REGULATED -> usual.withGains(Objective.SLIP, new Gains(0, number, weight));
      case PROBING -> REGULATED.setup(usual, REGULATED.tuned);
      case NO_SLIP_ROW ->
          usual
              .withGains(Objective.SLIP, new Gains(0, 0, weight))
              .with(GaitSetting.STEP_TIME, number * usual.get(GaitSetting.STEP_TIME));
      case NO_ESTIMATE, CAUTIOUS ->
          usual.with(GaitSetting.FRICTION, number).with(GaitSetting.LEAST_FRICTION, number);
    };
  }

  /** What it does between ticks, from what its own controller knows. */
  void steer(SpatialController controller, double number) {
    if (this == PROBING) {
      double speed = controller.support() == Support.DOUBLE ? number : 0;
      controller.setSlip(Leg.LEFT, 0, speed, 0);
      controller.setSlip(Leg.RIGHT, 0, -speed, 0);
    }
  }
}
