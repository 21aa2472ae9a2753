package gaitsmith.report.internal.motion;

import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.report.internal.scene.Overlay;
import gaitsmith.report.internal.scene.Part;
import gaitsmith.report.internal.scene.Scene;
import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.sim.spatial.Region;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.workbench.run.Row;
import gaitsmith.workbench.run.RunInSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The scene of a run in 3D. */
public final class SpatialScene {
  /**
   * In shares of the robot's size: how far from its path the ground is drawn, and a dot's width.
   */
  private static final double SURROUNDINGS = 1.5;

  private static final double FOOTHOLD_WIDTH = 0.025;

  private final Recording<? extends RunInSpace> recording;
  private final RunInSpace run;
  private final double slope;
  private final double weight;

  private SpatialScene(Recording<? extends RunInSpace> recording) {
    this.recording = recording;
    run = recording.run();
    slope = run.simulated().map(scenario -> scenario.terrain().slope()).orElse(0.0);
    weight = run.walker().mass() * run.walker().spatialSetup().gravity();
  }

  public static Scene of(Recording<? extends RunInSpace> recording) {
    return new SpatialScene(recording).scene();
  }

  private Scene scene() {
    List<Row> rows = recording.rows();
    Scene.Bounds bounds = Scene.Bounds.of(recording.skeleton(), List.of(pose(rows.get(0))));
    // The body sways with each step, and the camera should not.
    double stepTime = run.walker().spatialSetup().get(GaitSetting.STEP_TIME);
    double[] x =
        recording.mean(recording.column(row -> onFloor(row, "com").getX()), stepTime, stepTime);
    double[] y = recording.mean(recording.column("com_y"), stepTime, stepTime);
    Map<Integer, Mesh> relief =
        run.simulated()
            .map(each -> ReliefMesh.of(each, around(x, bounds.above()), around(y, bounds.above())))
            .orElse(Map.of());
    double[] z =
        relief.isEmpty()
            ? new double[x.length]
            : recording.mean(recording.column(this::footing), 2 * stepTime, 2 * stepTime);
    List<Scene.Still> stills = new ArrayList<>();
    List<Part> parts = List.of();
    int taken = 0;
    for (int i = 0; i < rows.size(); i++) {
      Row now = rows.get(i);
      while (taken < run.steps().size() && run.steps().get(taken).landed() <= now.time()) {
        taken++;
      }
      Overlay overlay = new Overlay(recording.skeleton(), pose(now), bounds.above());
      relief.forEach((colour, mesh) -> overlay.solid(mesh, colour));
      if (!relief.isEmpty()) {
        overlay.line(foothold(now), foothold(now), FOOTHOLD_WIDTH, Overlay.FOOTHOLD);
      }
      addFoot(overlay, now, "left");
      addFoot(overlay, now, "right");
      String pushes =
          overlay.pushes(
              run.pushes(),
              now.time(),
              now.time() + Recorder.INTERVAL,
              onFloor(now, "com"),
              force -> Scene.toFloor(force, slope));
      stills.add(
          new Scene.Still(
              now.time(),
              taken + 1,
              overlay.pose(),
              new Vector3D(x[i], y[i], z[i]),
              Double.NaN,
              floors(now) + pushes));
      parts = i == 0 ? overlay.parts() : parts;
    }
    return new Scene(
        recording.title(),
        Scene.View.SPACE,
        parts,
        List.of(),
        stills,
        bounds,
        run.simulated().map(this::ground).orElse(List.of()),
        slope,
        recording.resumptions(),
        run.findings().ending().map(end -> "Stopped " + end.words() + "."));
  }

  private static Range around(double[] path, double size) {
    DoubleSummaryStatistics all = Arrays.stream(path).filter(Double::isFinite).summaryStatistics();
    return new Range(all.getMin() - SURROUNDINGS * size, all.getMax() + SURROUNDINGS * size);
  }

  /** The height of the lower sole. */
  private double footing(Row row) {
    return Math.min(onFloor(row, "left_sole").getZ(), onFloor(row, "right_sole").getZ());
  }

  /** Where the foot in the air is to land, if one is. It is planned from the other. */
  private Vector3D foothold(Row row) {
    String support = row.state("support");
    return support.equals("left") || support.equals("right")
        ? Scene.toFloor(
            new Vector3D(row.array(support + "_sole")).add(new Vector3D(row.array("foothold"))),
            slope)
        : Vector3D.NaN;
  }

  private Vector3D onFloor(Row row, String channel) {
    return Scene.toFloor(new Vector3D(row.array(channel)), slope);
  }

  private double[] pose(Row row) {
    double[] world = recording.pose(row);
    return IntStream.range(0, world.length / 3)
        .mapToObj(i -> Scene.toFloor(Scene.point(world, i), slope).toArray())
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /**
   * The slip is the slowest loaded point's, along the sole's velocity: none for a foot that rolls.
   */
  private void addFoot(Overlay overlay, Row row, String side) {
    boolean down = row.get(side + "_load") > 0;
    Vector3D at = onFloor(row, side + (down ? "_pressure" : "_sole"));
    overlay.contact(
        at,
        onFloor(row, side + "_force").scalarMultiply(down ? 1 / weight : 0),
        row.get(side + "_friction"));
    double direction = onFloor(row, side + "_velocity").getAlpha();
    overlay.arrow(
        at,
        new Vector3D(direction, 0).scalarMultiply(down ? row.get(side + "_slip_speed") : 0),
        Overlay.SLIP);
  }

  private String floors(Row now) {
    if (run.simulated().isEmpty()) {
      return "floor unknown";
    }
    String left = number(now.get("left_friction"), 2);
    String right = number(now.get("right_friction"), 2);
    return left.equals(right) ? "μ " + left : "μ " + left + " left, " + right + " right";
  }

  private List<Scene.Ground> ground(Scenario scenario) {
    Floor first = scenario.terrain().floor();
    List<Scene.Ground> ground = new ArrayList<>();
    ground.add(Scene.Ground.of(Region.EVERYWHERE, Region.EVERYWHERE, first, first));
    // A region's sides are as seen from above.
    double cos = Math.cos(slope);
    for (Region region : scenario.patchesAndRegions()) {
      Range along = new Range(region.x().lower() / cos, region.x().upper() / cos);
      ground.add(Scene.Ground.of(along, region.y(), region.floor(), first));
    }
    return ground;
  }
}
