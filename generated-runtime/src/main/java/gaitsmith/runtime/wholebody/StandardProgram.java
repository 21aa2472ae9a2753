package gaitsmith.runtime.wholebody;

import gaitsmith.runtime.control.Limits;
import gaitsmith.runtime.internal.SkylineMatrix;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.qp.ConeProgram;
import gaitsmith.runtime.qp.ConeRow;
import gaitsmith.runtime.qp.Pyramids;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One tick's whole program as any QP solver takes it, to check the controller's own solver or to
 * compare another: minimise ½ xᵀ H x − gᵀ x within some limits. Every limit is written out.
 *
 * <p>x has the accelerations, the loops' forces, three forces for each point of the soles, and the
 * slack of each limit that may be broken. Forces are for each kilogram of the robot.
 */
public final class StandardProgram {
  /** H and g. */
  public final SkylineMatrix hessian;

  public final double[] gradient;

  /** A limit has the same slot at every tick. */
  public final Limits limits;

  /** The x that the controller found. */
  public final double[] solution;

  private final WholeBodyProgram source;
  private final ConeProgram program;
  private final int firstForce;
  private int nextSlack;

  StandardProgram(WholeBodyProgram source) {
    this.source = source;
    program = source.tasks.program;
    RobotLimits robot = source.limits;
    firstForce = source.motion.length;
    nextSlack = firstForce + program.forces.length;
    int soft = robot.relaxed ? robot.firstFoot - robot.firstJoint : 0;
    int size =
        nextSlack
            + soft
            + (int) IntStream.range(robot.firstPair, robot.count).filter(robot::applies).count();
    hessian = new SkylineMatrix(size);
    gradient = Arrays.copyOf(source.tasks.gradient, size);
    limits = new Limits(robot.count + Pyramids.SIDES * program.forces.length / 3, size);
    solution = Arrays.copyOf(source.motion, size);
    System.arraycopy(program.forces, 0, solution, firstForce, program.forces.length);
    addMotionCosts();
    addForceCosts();
    for (int row = 0; row < robot.count; row++) {
      if (robot.applies(row)) {
        addLimit(row);
      }
    }

    Arrays.stream(source.limbs).forEach(this::addCones);
  }

  private void addMotionCosts() {
    SkylineMatrix matrix = source.tasks.matrix.writeOut();
    int accelerations = source.tasks.gradient.length;
    for (int i = 0; i < accelerations; i++) {
      for (int j = 0; j <= i; j++) {
        hessian.add(i, j, matrix.get(i, j));
      }
    }
    IntStream.range(accelerations, firstForce).forEach(i -> hessian.add(i, i, TaskSum.BASE_COST));
  }

  private void addForceCosts() {
    int[] places = IntStream.range(firstForce, nextSlack).toArray();
    Arrays.stream(places).forEach(i -> hessian.add(i, i, TaskSum.FORCE_COST));
    for (Limb limb : source.limbs) {
      for (int k = limb.forceIndex(0); k < limb.forceIndex(limb.points()); k++) {
        gradient[firstForce + k] = TaskSum.FORCE_COST * program.freeForces[k];
      }
    }
    for (int slot = 0; slot < source.tasks.firstLimit; slot++) {
      ConeRow task = program.row(slot);
      if (program.isWritten(slot)) {
        hessian.addOuter(task.weight(), places, task.forces, 0, places.length);
        for (int k = 0; k < places.length; k++) {
          gradient[places[k]] += task.weight() * task.wanted() * task.forces[k];
        }
      }
    }
  }

  private void addLimit(int row) {
    RobotLimits robot = source.limits;
    double[] motion = new double[firstForce];
    double[] forces = new double[program.forces.length];
    robot.write(row, source.force, motion, forces);
    limits.begin(row, robot.lower, robot.upper);
    IntStream.range(0, motion.length).forEach(i -> limits.add(row, i, motion[i]));
    IntStream.range(0, forces.length).forEach(k -> limits.add(row, firstForce + k, forces[k]));
    if (Double.isFinite(robot.weight)) {
      double value = limits.value(row, solution);
      solution[nextSlack] = Vectors.clamp(value, robot.lower, robot.upper) - value;
      hessian.add(nextSlack, nextSlack, robot.weight);
      limits.add(row, nextSlack++, 1);
    }
  }

  private void addCones(Limb limb) {
    for (int point = 0; point < limb.points(); point++) {
      for (int side = 0; side < Pyramids.SIDES; side++) {
        int slot = source.limits.count + Pyramids.SIDES * (limb.firstPoint + point) + side;
        limits.begin(slot, Double.NEGATIVE_INFINITY, 0);
        for (int axis = 0; axis < 3; axis++) {
          double outward = program.pyramids.outward(limb.firstPoint + point, side, axis);
          limits.add(slot, firstForce + limb.forceIndex(point) + axis, outward);
        }
      }
    }
  }
}
