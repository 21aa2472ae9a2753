package gaitsmith.runtime.estimate;

import static gaitsmith.runtime.PointMassBiped.MODEL;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.runtime.control.Drives;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.spatial.JointSettings;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is learnt of one drive and its wire, from signals that are made up by their own laws. */
class DriveLearningTest {
  private static final double TICK = 0.002;
  private static final double LIMIT = 80;

  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"0, 0", "0.012, 1", "0.02, 0.5"})
  void aSwingingLimbShowsItsRotorAndFrictionAndNeverTooMuch(double rotor, double dry) {
    double limb = 0.05;
    Drives drives = new Drives(1);
    MomentumObserver observer = new MomentumObserver(1);
    DriveEstimate estimate = new DriveEstimate(0, LIMIT, JointSettings.FREE);
    for (int tick = 1; tick < 5000; tick++) {
      double middle = (tick - 0.5) * TICK;
      double weight = 6 * Math.sin(3 * middle);
      double torque =
          (limb + rotor) * 60 * Math.cos(15 * middle)
              + weight
              + dry * JointSettings.slidingSign(4 * Math.sin(15 * middle));
      double speed = 4 * Math.sin(15 * tick * TICK) + 0.02 * random.nextGaussian();
      double known = torque - weight - drives.loss(0, JointSettings.FREE, speed, speed);
      double inertia = limb + drives.rotorInertia[0];
      double measured = observer.follow(new double[] {speed}, TICK)[0];
      if (estimate.update(inertia * measured - known, speed, measured, torque, TICK, drives)) {
        estimate.learn(inertia, drives);
      }
      assertTrue(drives.rotorInertia[0] < rotor + 0.002, "too much at tick " + tick);
    }
    assertEquals(rotor, drives.rotorInertia[0], 0.004);
    assertEquals(dry, drives.dryFriction[0], 0.2);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "4, false", "4, true", "10, true"})
  void theEchoOfTheTorquesShowsTheDelayAndWhoClosesTheLoops(int ticksLate, boolean servoed) {
    JointCommand command = new JointCommand(MODEL);
    double[] torques = new double[command.q.length];
    double[] limits = new double[torques.length];
    Arrays.fill(limits, LIMIT);
    DelayEstimate estimate = new DelayEstimate(limits);
    CommandHistory sent = new CommandHistory(MODEL);
    Sensors sensors = new Sensors(MODEL);
    Drives drives = new Drives(0);
    for (int tick = 0; tick < 250; tick++) {
      double time = tick * TICK;
      Arrays.setAll(torques, joint -> 20 * Math.sin(10 * time + joint));
      command.setMotorTorques(torques);
      Arrays.fill(command.kp, 100);
      Arrays.fill(command.q, 0.02 * Math.cos(25 * time));
      sent.add(command);

      Arrays.setAll(
          sensors.write(Sensors.Channel.TORQUES),
          joint ->
              0.24 * random.nextGaussian()
                  + (servoed
                      ? sent.servoTorque(ticksLate, joint, 0, 0)
                      : sent.plainTorque(ticksLate, joint)));
      estimate.update(sensors, sent, TICK, drives);
    }
    assertEquals(ticksLate * TICK, drives.delay, 1e-9);
    assertEquals(servoed, drives.servoed);
  }
}
