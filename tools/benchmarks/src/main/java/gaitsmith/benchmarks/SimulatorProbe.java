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
import gaitsmith.runtime.spatial.JointSettings;
import gaitsmith.runtime.spatial.SpatialController;
import gaitsmith.runtime.spatial.SpatialSetup;
import java.util.Arrays;

/**
 * Gaitsmith's side of simulator/compare.py. With the nine numbers of an open-loop case it prints
 * Scout's q at each tick.
 */
public final class SimulatorProbe {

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

  private SimulatorProbe() {}

  /** Takes seconds, μ, stiffness, amplitude, damping, dry friction, lift, vx and ωz. */
  public static void main(String[] args) {
    double[] numbers = Arrays.stream(args).mapToDouble(Double::parseDouble).toArray();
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
            start,
            Scenario.of(Command.stand(numbers[0]))
                .withFloor(new CoulombFloor(numbers[1], numbers[1])),
            tick -> System.out.println(Arrays.toString(tick.state().q)));
  }
}
