package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.internal.Rotations;

/** Adds up the travel under one command, in the robot's heading. */
final class Odometer {
  /** In units of 1 / ω. */
  private static final double SETTLING = 7.5;

  private final Plant plant;
  private final Command command;
  private final double start;
  private final double settling;

  /** Forward, leftward, the angle turned, and the seconds. */
  private final double[] travel = new double[4];

  private final double[] whileSettling = new double[4];
  private double x;
  private double y;
  private double heading;

  Odometer(Plant plant, Command command, double start, double omega) {
    this.plant = plant;
    this.command = command;
    this.start = start;
    settling = SETTLING / omega;
    mark();
  }

  private void mark() {
    x = plant.centreOfMass.value(0);
    y = plant.centreOfMass.value(1);
    heading = plant.heading();
  }

  void update(double time) {
    double alongX = plant.centreOfMass.value(0) - x;
    double alongY = plant.centreOfMass.value(1) - y;
    travel[0] += Math.cos(heading) * alongX + Math.sin(heading) * alongY;
    travel[1] += Math.cos(heading) * alongY - Math.sin(heading) * alongX;
    travel[2] += Rotations.wrap(plant.heading() - heading);
    travel[3] = time - start;
    if (travel[3] <= settling) {
      System.arraycopy(travel, 0, whileSettling, 0, travel.length);
    }
    mark();
  }

  Progress progress() {
    boolean settled = travel[3] >= 1.5 * settling;
    double[] counted = travel.clone();
    for (int i = 0; settled && i < counted.length; i++) {
      counted[i] -= whileSettling[i];
    }
    double seconds = counted[3];
    return new Progress(
        command,
        start,
        travel[3],
        settled,
        counted[0] / seconds,
        counted[1] / seconds,
        counted[2] / seconds);
  }
}
