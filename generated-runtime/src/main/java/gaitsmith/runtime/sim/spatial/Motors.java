package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.List;

/** Delays the torques by whole ticks, and cuts them to their limits. The first one acts at once. */
final class Motors {
  private final double[] limits;
  private final double[][] queue;
  private int next = -1;

  Motors(List<String> actuators, SpatialSetup setup, int delay) {
    limits = actuators.stream().mapToDouble(setup::torqueLimit).toArray();
    queue = new double[delay + 1][limits.length];
  }

  /** Takes this tick's request, and returns the torques that now act. */
  double[] send(double[] request) {
    if (next < 0) {
      for (double[] slot : queue) {
        cut(request, slot);
      }
      next = 0;
    }
    cut(request, queue[next]);
    next = (next + 1) % queue.length;
    return queue[next];
  }

  private void cut(double[] request, double[] slot) {
    for (int j = 0; j < limits.length; j++) {
      slot[j] = Math.max(-limits[j], Math.min(limits[j], request[j]));
    }
  }
}
