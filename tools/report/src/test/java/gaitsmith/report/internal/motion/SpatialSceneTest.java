package gaitsmith.report.internal.motion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.scene.Overlay;
import gaitsmith.report.internal.scene.Part;
import gaitsmith.report.internal.scene.Scene;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Scenario;
import gaitsmith.workbench.run.SpatialWalk;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpatialSceneTest {
  private static final double SLOPE = 0.05;

  @TempDir Path parent;

  private static List<Part> parts(Scene scene, Part.Form form) {
    return scene.parts().stream().filter(part -> part.form() == form).toList();
  }

  private static Vector3D span(Part part, Scene.Still still) {
    return Scene.point(still.pose(), part.points().get(1))
        .subtract(Scene.point(still.pose(), part.points().get(0)));
  }

  private static double lowest(Part solid, Scene.Still still) {
    double[] vertices = solid.placed(still.pose()).vertices();
    return IntStream.range(0, vertices.length / 3)
        .mapToDouble(i -> vertices[3 * i + 2])
        .min()
        .orElseThrow();
  }

  @Test
  void standingOnASlopeItsFeetRestOnTheFloorAndItsForcesLeanUphillInTheirCones() {
    RobotDescription walker =
        RobotDescription.read(
            Path.of(System.getProperty("gaitsmith.root"), "models/src/main/gaitsmith/scout.yaml"));
    Scenario scenario = Scenario.of(Command.stand(1.5)).withSlope(SLOPE);
    Recorder recorder = new Recorder(walker, List.of(), new ReportFolder(parent, "run", List.of()));
    Scene scene =
        SpatialScene.of(recorder.finish("", SpatialWalk.run(walker, scenario, false, recorder)));
    Scene.Still last = scene.stills().get(scene.stills().size() - 1);

    double[] heights =
        parts(scene, Part.Form.SOLID).stream()
            .mapToDouble(solid -> lowest(solid, last))
            .sorted()
            .toArray();
    assertEquals(0, heights[0], 1e-4);
    assertEquals(0, heights[1], 1e-4);

    Vector3D force =
        parts(scene, Part.Form.ARROW).stream()
            .filter(arrow -> arrow.colour() == Overlay.FORCE)
            .map(arrow -> span(arrow, last))
            .reduce(Vector3D.ZERO, Vector3D::add);
    assertEquals(-Math.tan(SLOPE), force.getX() / force.getZ(), 2e-3);
    Vector3D side = span(parts(scene, Part.Form.CONE).get(0), last);
    assertEquals(0.8, side.getX() / side.getZ(), 1e-9);
  }
}
