package gaitsmith.runtime.stability;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.sim.spatial.ClosedLoop;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.spatial.Support;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * P in 3D: from the tick at which the right foot lifts to the next such tick. Its x is a snapshot
 * of the whole closed loop.
 */
final class StrideMap {
  /** In units of 1 / ω: a stride that takes longer will not end. */
  private static final double LONGEST = 30;

  /** The end of one stride. */
  record Stride(double[] x, double seconds, double length, double designedShare) {}

  /** How many coordinates the robot has. x starts with q, and then v. */
  final int size;

  private final ClosedLoop loop;
  private final double omega;

  StrideMap(ClosedLoop loop, double omega) {
    this.loop = loop;
    this.omega = omega;
    size = loop.state().q.length;
  }

  Stride apply(double[] x) {
    Snapshot.of(x).restore(loop);
    return next();
  }

  /** Goes on from wherever the loop is. */
  Stride next() {
    double began = loop.time();
    double[] from = loop.state().q.clone();
    Support before;
    do {
      before = loop.controller().support();
      if (!loop.tick() || omega * (loop.time() - began) > LONGEST) {
        throw new ReturnMap.Undefined();
      }
    } while (before == Support.LEFT || loop.controller().support() != Support.LEFT);
    double[] to = loop.state().q;
    return new Stride(
        Snapshot.of(loop).values(),
        loop.time() - began,
        Math.hypot(to[0] - from[0], to[1] - from[1]),
        loop.controller().designedShare());
  }

  /** Of an x, or a difference of two: the joints' angles, and their speeds over ω. */
  double[] joints(double[] x) {
    return DoubleStream.concat(
            Arrays.stream(x, JOINTS, size),
            Arrays.stream(x, size + JOINTS, 2 * size).map(speed -> speed / omega))
        .toArray();
  }

  /** The largest of those. */
  double inJoints(double[] difference) {
    return Vectors.maxAbs(joints(difference));
  }
}
