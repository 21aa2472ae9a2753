package gaitsmith.report.internal.motion;

import static gaitsmith.modeler.text.Numbers.format;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.models.Compass;
import gaitsmith.models.SevenLinkSlip;
import gaitsmith.report.Export;
import gaitsmith.report.internal.figure.Palette;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.pages.WalkPage;
import gaitsmith.report.internal.scene.GifWriter;
import gaitsmith.report.internal.scene.Overlay;
import gaitsmith.report.internal.scene.Scene;
import gaitsmith.runtime.contact.Patch;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.sim.Indicators;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.workbench.run.MotorDuty;
import gaitsmith.workbench.run.PlanarWalk;
import gaitsmith.workbench.run.Row;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecorderTest {
  private static final Path MODELS =
      Path.of(System.getProperty("gaitsmith.root"), "models/src/main/gaitsmith");

  @TempDir Path parent;

  private Recording<PlanarWalk> record(String name, Setup setup, int steps) {
    RobotDescription walker =
        RobotDescription.read(MODELS.resolve(name + ".yaml")).withSetup(setup);
    ReportFolder folder = new ReportFolder(parent, "run", List.of(Export.CSV));
    Simulator simulator = new Simulator(walker.compileWalker(), setup);
    Recording<PlanarWalk> run =
        WalkPage.record(walker, simulator, folder, listener -> simulator.walk(steps, listener));
    folder.finishStreams();
    return run;
  }

  private Recording<PlanarWalk> sevenLink(Setup setup, int steps) {
    return record("seven-link-slip", setup, steps);
  }

  private double[] column(String file, String name) throws IOException {
    List<String> lines = Files.readAllLines(parent.resolve("run").resolve(file));
    int index = List.of(lines.get(0).split(",")).indexOf(name);
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
        .toArray();
  }

  private static double nearest(double[] pose, double x, double z) {
    return IntStream.range(0, pose.length / 3)
        .mapToDouble(k -> Math.hypot(pose[3 * k] - x, pose[3 * k + 2] - z))
        .min()
        .orElseThrow();
  }

  @Test
  void theDrawingAgreesWithTheGeneratedKinematics() {
    Recording<PlanarWalk> run = sevenLink(SevenLinkSlip.setup(), 3);
    double[] sole = new double[3];
    for (Row row : run.rows()) {
      new SevenLinkSlip()
          .frame(row.get("step") % 2 == 1 ? "left_sole" : "right_sole")
          .position(row.array("q"), sole);
      assertEquals(row.get("foot_x"), sole[0], 1e-9);
      assertEquals(0, nearest(run.pose(row), sole[0], sole[2]), 1e-12);
      // The toe and the heel, of a foot that is flat to 1e-6 rad.
      assertEquals(0, nearest(run.pose(row), sole[0] + 0.15, 0), 1e-6);
      assertEquals(0, nearest(run.pose(row), sole[0] - 0.10, 0), 1e-6);
    }
  }

  @Test
  void noCoordinateJumpsAtTouchdown() throws IOException {
    Recording<PlanarWalk> run = sevenLink(SevenLinkSlip.setup(), 3);
    double[] time = column("trajectory.csv", "time");
    for (String name : run.run().walker().coordinates()) {
      double[] q = column("trajectory.csv", "q_" + name);
      double[] v = column("trajectory.csv", "v_" + name);
      for (int i = 1; i < q.length; i++) {
        assertEquals((v[i] + v[i - 1]) / 2 * (time[i] - time[i - 1]), q[i] - q[i - 1], 2e-5, name);
      }
    }
  }

  @Test
  void theTablesAgreeWithTheResult() throws IOException {
    WalkResult result = sevenLink(SevenLinkSlip.setup(), 3).run().result();
    assertArrayEquals(
        result.steps().stream().mapToDouble(Step::length).toArray(), column("steps.csv", "length"));
    Indicators indicators = result.indicators();
    assertEquals(
        indicators.minNormalForce(),
        Arrays.stream(column("trajectory.csv", "lambda_n")).min().orElseThrow());
    assertEquals(
        indicators.foremostPressure(),
        Arrays.stream(column("trajectory.csv", "centre_of_pressure")).max().orElseThrow());
    assertEquals(
        indicators.minSigma(),
        Arrays.stream(column("trajectory.csv", "sigma_min")).min().orElseThrow(),
        1e-9);
  }

  @Test
  void aViolationGivesTheWorstOfItsStepAndThePeakItsJointAndTime() throws IOException {
    Recording<PlanarWalk> run =
        sevenLink(SevenLinkSlip.setup().withJointLimit("left_knee", new Range(0.2, 1)), 1);
    double[] time = column("trajectory.csv", "time");
    double[] knee = column("trajectory.csv", "q_left_knee");
    int worst =
        IntStream.range(0, knee.length)
            .boxed()
            .min(Comparator.comparingDouble(i -> knee[i]))
            .orElseThrow();
    String detail = run.run().result().violations().get(0).detail();
    assertTrue(
        detail.endsWith(format("(at worst %.4g at %.3f s)", knee[worst], time[worst])), detail);

    MotorDuty peak = run.run().figures().strongest().orElseThrow();
    double[] torque = column("trajectory.csv", "u_" + peak.name());
    assertEquals(
        run.run().result().indicators().peakTorque(),
        Math.abs(torque[Arrays.binarySearch(time, peak.shaft().peakTime())]));
  }

  @Test
  void anAnkleWorksOnlyWhileItsOwnFootIsDown() throws IOException {
    sevenLink(SevenLinkSlip.setup(), 2);
    double[] step = column("trajectory.csv", "step");
    double[] ankle = column("trajectory.csv", "u_right_ankle");
    double[] peaks = new double[3];
    IntStream.range(0, step.length)
        .forEach(i -> peaks[(int) step[i]] = Math.max(peaks[(int) step[i]], Math.abs(ankle[i])));
    assertTrue(peaks[2] > 10 * peaks[1], Arrays.toString(peaks));
  }

  @Test
  void aLongRunKeepsItsEndsAndStreamsTheRest() throws IOException {
    Recording<PlanarWalk> run = record("compass", Compass.setup(), 100);
    assertArrayEquals(
        IntStream.rangeClosed(1, 100).filter(step -> step <= 30 || step > 70).toArray(),
        run.rows().stream().mapToInt(row -> (int) row.get("step")).distinct().toArray());
    assertTrue(run.omissions().contains("from step 30 to step 71"), run.omissions());
    assertEquals(100, Arrays.stream(column("trajectory.csv", "step")).distinct().count());
    assertEquals(100, column("steps.csv", "step").length);
  }

  @Test
  void limitsAreDrawnAndPatchesMarked() {
    Patch slippery = Patch.fromStep(2, new SmoothFloor(0.25, 0.1));
    Setup setup = SevenLinkSlip.setup();
    Recording<PlanarWalk> run =
        sevenLink(
            setup
                .withTorqueLimit("left_hip", 80)
                .withTerrain(new Terrain(setup.terrain().floor(), 0, List.of(slippery))),
            2);
    List<Plot> plots = TimePlots.of(run, "");
    assertEquals(List.of(-80.0, 80.0), levels(plots.get(0), "limit of left_hip"));
    assertEquals(List.of(-0.3, -0.25, 0.3, 0.25), levels(plots.get(1), "friction bound"));
    List<Scene.Ground> ground = PlanarScene.of(run).ground();
    assertEquals(2, ground.size());
    assertEquals(run.run().result().steps().get(0).length() / 2, ground.get(1).x().lower(), 1e-12);
    assertNotEquals(ground.get(0).colour(), ground.get(1).colour());
  }

  @Test
  void aRunWithoutASampleShowsItsStart() {
    RobotDescription walker = RobotDescription.read(MODELS.resolve("compass.yaml"));
    ReportFolder folder = new ReportFolder(parent, "run", List.of(Export.values()));
    double none = Double.NaN;
    WalkResult result =
        new WalkResult(
            Outcome.SINGULAR_CONTROL,
            0,
            List.of(),
            List.of(),
            new Indicators(none, none, none, none, none, none, none, none, none));
    Recording<PlanarWalk> run =
        WalkPage.record(
            walker, new Simulator(new Compass(), Compass.setup()), folder, listener -> result);
    assertEquals(0, nearest(run.pose(run.rows().get(0)), 0, 0), 1e-12);
    Section section =
        new Section(
            "Walk",
            "",
            List.of(PlanarScene.of(run)),
            List.of(),
            List.copyOf(TimePlots.of(run, "")),
            List.of());
    new Report("", "", false, List.of(), List.of(section)).write(folder);
    assertTrue(folder.written().containsAll(List.of("run/walk.gif", "run/phase-portrait.svg")));
  }

  private static List<Double> levels(Plot plot, String name) {
    return plot.series().stream()
        .filter(series -> series.name().equals(name))
        .flatMapToDouble(series -> Arrays.stream(series.y()))
        .distinct()
        .boxed()
        .toList();
  }

  @Test
  void theGifMovesInRealTime() throws IOException {
    Recording<PlanarWalk> run = sevenLink(SevenLinkSlip.setup(), 1);
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    reader.setInput(
        ImageIO.createImageInputStream(
            new ByteArrayInputStream(GifWriter.write(List.of(PlanarScene.of(run))))));
    assertEquals(run.run().result().time() / 0.04, reader.getNumImages(true), 0.5);
    int[] first = pixels(reader.read(0));
    assertFalse(Arrays.equals(first, pixels(reader.read(8))));
    for (int colour : new int[] {Palette.colour(0), Overlay.FORCE, Overlay.SLIP}) {
      assertTrue(
          Arrays.stream(first).anyMatch(pixel -> (pixel & 0xFFFFFF) == colour),
          Palette.hex(colour));
    }
  }

  private static int[] pixels(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
