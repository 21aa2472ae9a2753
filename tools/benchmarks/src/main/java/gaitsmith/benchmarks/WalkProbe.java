package gaitsmith.benchmarks;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.runtime.control.JointCommand;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.onboard.Sensors;
import gaitsmith.runtime.onboard.Supervisor;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.workbench.measure.TickTimer;
import gaitsmith.workbench.starter.Starter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** In a fresh JVM: a 3D walker's whole tick, and its simulation. */
final class WalkProbe {

  private static final int WARMING_WALKS = 20;

  private final Supervisor supervisor;
  private final List<Sensors> samples;

  /** An app fills one sample just before each tick. */
  private final Sensors sample;

  private final JointCommand command;
  private LongStream.Builder everyTick = LongStream.builder();

  private WalkProbe(WholeBodyModel model, SpatialSetup setup) {
    supervisor = Supervisor.of(model, setup);
    samples = TickTimer.samples(model, setup);
    command = new JointCommand(model);
    sample = new Sensors(model);
  }

  /** Takes a biped's FILE:floating, and prints its row. */
  public static void main(String[] args) throws IOException {
    Subject subject = Subject.parse(args[0]);
    Path description = Programs.WORK.resolve("walker.yaml");
    Files.deleteIfExists(description);
    Starter.spatialWalker(description, subject.urdf()).write();
    RobotDescription walker = RobotDescription.read(description);
    WholeBodyModel model = walker.compileSpatialWalker();
    WalkProbe probe = new WalkProbe(model, walker.spatialSetup());
    List<Turns.Timing> ticks = probe.raceTicks(subject, model);
    long[] nanos = probe.everyTick.build().sorted().toArray();
    List<Turns.Timing> walks = raceWalks(subject, description, model, walker.spatialSetup());
    Table.row(
        subject.label(),
        Integer.toString(model.coordinates().size()),
        Table.number(ticks.get(0).nanos() / 1e3, 1),
        Table.number(1 / ticks.get(1).ratio(), 1),
        Table.number(ticks.get(2).nanos() / 1e3, 0)
            + " ("
            + Table.number(ticks.get(2).ratio(), 1)
            + "×)",
        Table.number(
            (double) nanos[nanos.length - nanos.length / 1000] / nanos[nanos.length / 2], 1),
        Table.number(1e9 / walks.get(0).nanos(), 0) + "×",
        Table.number(1e9 / walks.get(1).nanos(), 0) + "×");
  }

  /** Ours; Pinocchio's forward dynamics; and its terms with DAQP's solve. */
  private List<Turns.Timing> raceTicks(Subject subject, WholeBodyModel model) throws IOException {
    Path programs = Programs.WORK.resolve("programs.bin");
    ProgramWriter.write(supervisor, samples, command, programs);
    Turns.warm(
        Turns.of(
            tick -> {
              if (tick % samples.size() == 0) {
                supervisor.reset();
              }
              supervisor.tick(samples.get(tick % samples.size()), command);
            }));
    try (Peer pinocchio = Peer.pinocchio(subject, CheckedState.of(subject, model.coordinates()));
        Peer daqp = Peer.script("daqp", programs)) {
      everyTick = LongStream.builder();
      int calls = samples.size();
      return Turns.inRounds(
          List.of(
              this::medianTick,
              () -> pinocchio.rival("forwardDynamics").nanosPerCall(calls),
              () ->
                  pinocchio.rival("wholeBody").nanosPerCall(calls)
                      + daqp.rival("solve").nanosPerCall(calls)));
    } finally {
      Files.delete(programs);
    }
  }

  /** One pass over the walk, by the wall clock: the thread's own takes a microsecond to read. */
  private double medianTick() {
    long[] nanos = new long[samples.size()];
    supervisor.reset();
    for (int i = 0; i < nanos.length; i++) {
      sample.set(samples.get(i));
      long start = System.nanoTime();
      boolean controlled = supervisor.tick(sample, command).isControlled();
      nanos[i] = System.nanoTime() - start;
      if (!controlled) {
        throw new IllegalStateException("the walk was out of control at tick " + i);
      }
    }
    Arrays.stream(nanos).forEach(everyTick);
    Arrays.sort(nanos);
    return (double) nanos[nanos.length / 2];
  }

  /**
   * The nanoseconds for each simulated second: here, with the controller; and in MuJoCo, without.
   */
  private static List<Turns.Timing> raceWalks(
      Subject subject, Path description, WholeBodyModel model, SpatialSetup setup) {
    SpatialSimulator simulator = new SpatialSimulator(model, setup);
    Scenario scenario = TickTimer.walk(setup);
    double seconds = simulator.walk(scenario).time();
    Turns.Rival walk = Turns.of(any -> simulator.walk(scenario));
    walk.nanosPerCall(WARMING_WALKS);
    double speed = scenario.commands().get(1).forward();
    try (Peer mujoco = Peer.script("mujoco", subject.urdf(), description, speed)) {
      return Turns.inRounds(
          List.of(
              () -> walk.nanosPerCall(1) / seconds, () -> mujoco.rival("second").nanosPerCall(1)));
    }
  }

  /** A URDF with five fingers of four joints on each of two links. */
  static String withHands(String urdf, List<String> wrists) {
    StringBuilder hands = new StringBuilder();
    for (String wrist : wrists) {
      for (int bone = 0; bone < 20; bone++) {
        hands.append(
            """
            <link name="%1$s"><inertial><origin xyz="0 0 -0.01"/><mass value="0.02"/>
              <inertia ixx="1e-4" iyy="1e-4" izz="1e-4" ixy="0" ixz="0" iyz="0"/></inertial></link>
            <joint name="%1$s" type="continuous"><parent link="%2$s"/><child link="%1$s"/>
              <origin xyz="0 0 -0.03"/><axis xyz="1 0 0"/></joint>
            """
                .formatted(wrist + bone, bone % 4 == 0 ? wrist : wrist + (bone - 1)));
      }
    }
    return urdf.replace("</robot>", hands + "</robot>");
  }
}
