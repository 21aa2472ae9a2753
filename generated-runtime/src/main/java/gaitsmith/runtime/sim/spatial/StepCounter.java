package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.control.Leg;
import java.util.ArrayList;
import java.util.List;

/** Finds the steps from the contact alone. It allocates once for each step. */
final class StepCounter {
  private static final Leg[] LEGS = Leg.values();

  /** In units of 1 / ω: a foot that is off the floor for less has only bounced. */
  private static final double SHORTEST_SWING = 0.2;

  /** In the same units: a longer time on both feet is a pause, and part of no step. */
  private static final double PAUSE = 2;

  /** In units of g / ω², the robot's height: a foot that rises less was only unloaded. */
  private static final double LEAST_LIFT = 1e-3;

  final List<Footstep> steps = new ArrayList<>();

  private final Plant plant;
  private final double omega;
  private final double leastLift;
  private final double[] lastLoaded = new double[2];
  private final boolean[] lifted = new boolean[2];
  private double lastLanding = Double.NEGATIVE_INFINITY;

  StepCounter(Plant plant, double omega, double gravity) {
    this.plant = plant;
    this.omega = omega;
    leastLift = LEAST_LIFT * gravity / (omega * omega);
  }

  void update(double time) {
    for (int side = 0; side < LEGS.length; side++) {
      FootContact foot = plant.feet[side];
      if (foot.load() <= 0) {
        lifted[side] |= foot.clearance() > leastLift;
        continue;
      }
      if (lifted[side] && time - lastLoaded[side] > SHORTEST_SWING / omega) {
        land(side, time);
      }
      lifted[side] = false;
      lastLoaded[side] = time;
    }
  }

  private void land(int side, double time) {
    FootContact foot = plant.feet[side];
    double x = foot.position(0) - plant.feet[1 - side].position(0);
    double y = foot.position(1) - plant.feet[1 - side].position(1);
    double cos = Math.cos(plant.heading());
    double sin = Math.sin(plant.heading());
    double began = lastLoaded[side] - lastLanding > PAUSE / omega ? lastLoaded[side] : lastLanding;
    steps.add(
        new Footstep(
            steps.size() + 1,
            LEGS[side],
            time,
            time - began,
            cos * x + sin * y,
            (LEGS[side] == Leg.LEFT ? 1 : -1) * (cos * y - sin * x),
            foot.position(0),
            foot.position(1),
            foot.heading()));
    lastLanding = time;
  }
}
