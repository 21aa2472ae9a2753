package gaitsmith.benchmarks;

import static gaitsmith.runtime.model.RobotState.JOINTS;

import gaitsmith.models.Scout;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.Controller;
import gaitsmith.runtime.control.Measurement;
import gaitsmith.runtime.control.Status;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.sim.spatial.Steering;
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Gaitsmith's side of simulator/compare.py. With the nine numbers of an open-loop case it prints
 * Scout's q at each tick. With none it prints how many times faster than real time Scout walks.
 */
public final class SimulatorProbe {
  private static final int ROUNDS = 6;

  /** A spring at each joint, and a torque that swings at 10 rad/s. */
  private record Springs(double[] rest, double stiffness, double amplitude) implements Controller {
    @Override
    public Status compute(Measurement measurement, double[] torque) {
      for (int j = 0; j < torque.length; j++) {
        torque[j] =
            stiffness * (rest[JOINTS + j] - measurement.state().q[JOINTS + j])
                + amplitude * Math.sin(10 * measurement.time() + j);
      }
      return Status.OK;
    }

    @Override
    public void reset() {}
  }

  /** Gives the torques of an earlier run, so that a run costs the simulator's time alone. */
  private static final class Replay implements Controller {
    private final List<double[]> torques = new ArrayList<>();
    private int next;

    @Override
    public Status compute(Measurement measurement, double[] torque) {
      System.arraycopy(torques.get(next++), 0, torque, 0, torque.length);
      return Status.OK;
    }

    @Override
    public void reset() {
      next = 0;
    }
  }

  private SimulatorProbe() {}

  /** Takes seconds, μ, stiffness, amplitude, damping, dry friction, lift, vx and ωz. */
  public static void main(String[] args) {
    if (args.length == 0) {
      printSpeeds();
    } else {
      printOpenLoop(Arrays.stream(args).mapToDouble(Double::parseDouble).toArray());
    }
  }

  private static void printOpenLoop(double[] numbers) {
    Scout model = new Scout();
    SpatialSetup setup = Scout.setup();
    RobotState start = new SpatialController(model, setup).standingPose();
    for (String name : model.actuators()) {
      JointSettings joint = setup.joint(name);
      setup =
          setup.withJoint(
              name,
              new JointSettings(
                  joint.posture(), joint.range(), joint.speedLimit(), numbers[4], numbers[5]));
    }
    start.q[2] += numbers[6];
    start.v[0] = numbers[7];
    start.v[5] = numbers[8];
    new SpatialSimulator(model, setup)
        .run(
            new Springs(start.q, numbers[2], numbers[3]),
            Steering.NONE,
            start,
            Scenario.of(Command.stand(numbers[0]))
                .withFloor(new CoulombFloor(numbers[1], numbers[1])),
            tick -> System.out.println(Arrays.toString(tick.state().q)));
  }

  /** With the controller, then without, each as the best of a few rounds. */
  private static void printSpeeds() {
    SpatialSimulator simulator = new SpatialSimulator(new Scout(), Scout.setup());
    SpatialController controller = new SpatialController(new Scout(), Scout.setup());
    Scenario walk = Scenario.of(new Command(10, 0.5, 0, 0));
    Replay replay = new Replay();
    simulator.walk(
        controller,
        walk,
        tick -> {
          double[] torque = new double[Scout.INPUTS];
          Arrays.setAll(torque, tick::torque);
          replay.torques.add(torque);
        });
    double whole = 0;
    double alone = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long start = System.nanoTime();
      double seconds = simulator.walk(controller, walk, tick -> {}).time();
      long middle = System.nanoTime();
      double replayed =
          simulator.run(replay, Steering.NONE, controller.standingPose(), walk, tick -> {}).time();
      whole = Math.max(whole, 1e9 * seconds / (middle - start));
      alone = Math.max(alone, 1e9 * replayed / (System.nanoTime() - middle));
    }
    System.out.println(List.of(whole, alone));
  }
}
