package gaitsmith.workbench.paper;

import gaitsmith.models.Scout;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.sim.Noise;
import gaitsmith.runtime.sim.Push;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.spatial.BaseNoise;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import gaitsmith.runtime.sim.spatial.SpatialSimulator;
import gaitsmith.runtime.spatial.SpatialController;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * What regulating slip is worth in 3D. The bundled biped walks from dry ground onto ice that nobody
 * announced, and is then pushed, with noisy sensors, a tick of delay and a payload. The seed moves
 * the ice's edge, the push and the noise, and every rival meets the same seeds.
 *
 * @param cells by rival, then by entry of {@link #FRICTIONS}
 */
public record IceStudy(int seeds, List<Cell> cells) {
  public static final List<Double> FRICTIONS = List.of(0.8, 0.2, 0.1, 0.05, 0.02);

  /** In m/s: the speed that is asked for, and the change in velocity that the push gives. */
  public static final double SPEED = 0.6;

  public static final double PUSH = 0.4;

  private static final double SECONDS = 6;
  private static final double MASS = 30;

  /**
   * One rival on one floor.
   *
   * @param upright the share of the seeds on which it stayed up
   * @param speed the mean of those, after the first two seconds; NaN if there are none
   * @param slid likewise, in metres
   */
  public record Cell(IceRival rival, double friction, double upright, double speed, double slid) {}

  /** Copies the list. */
  public IceStudy {
    cells = List.copyOf(cells);
  }

  /** Runs every rival on every floor, on all cores. */
  public static IceStudy run(int seeds) {
    List<Cell> cells = new ArrayList<>();
    for (IceRival rival : IceRival.values()) {
      for (double friction : FRICTIONS) {
        cells.add(cell(rival, rival.tuned(), friction, 0, seeds));
      }
    }
    return new IceStudy(seeds, cells);
  }

  /** One rival's cells, as friction falls. */
  public List<Cell> of(IceRival rival) {
    return cells.stream().filter(cell -> cell.rival() == rival).toList();
  }

  static Cell cell(IceRival rival, double number, double friction, int firstSeed, int seeds) {
    List<SpatialResult> upright =
        IntStream.range(firstSeed, firstSeed + seeds)
            .parallel()
            .mapToObj(seed -> walk(rival, number, scenario(friction, seed)))
            .filter(SpatialResult::completed)
            .toList();
    return new Cell(
        rival,
        friction,
        (double) upright.size() / seeds,
        upright.stream()
            .mapToDouble(result -> result.progress().get(0).forward())
            .average()
            .orElse(Double.NaN),
        upright.stream().mapToDouble(SpatialResult::slid).average().orElse(Double.NaN));
  }

  private static SpatialResult walk(IceRival rival, double number, Scenario scenario) {
    SpatialController controller =
        new SpatialController(new Scout(), rival.setup(Scout.setup(), number));
    return new SpatialSimulator(new Scout(), Scout.setup())
        .walk(controller, scenario, tick -> rival.steer(controller, number));
  }

  static Scenario scenario(double friction, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double edge = random.nextDouble(0.5, 0.9);
    double time = random.nextDouble(3.3, 4);
    double direction = random.nextDouble(2 * Math.PI);
    double duration = 0.1;
    double force = MASS * PUSH / duration;
    SimulationSettings settings =
        SimulationSettings.defaults()
            .withDelay(1)
            .withNoise(new Noise(2e-4, 0.02, 0.1 * MASS, seed))
            .withPushes(
                List.of(
                    new Push(time, duration, "base_x", force * Math.cos(direction)),
                    new Push(time, duration, "base_y", force * Math.sin(direction))));
    return Scenario.of(new Command(SECONDS, SPEED, 0, 0))
        .withRegion(
            Region.across(edge, Double.POSITIVE_INFINITY, new CoulombFloor(friction, friction)))
        .withSettings(settings)
        .withBaseNoise(new BaseNoise(1e-3, 0.01, 1e-3, 0.01, 0, 0))
        .withPayload(0.08 * MASS);
  }
}
