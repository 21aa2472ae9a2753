package gaitsmith.report.internal.scene;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.RobotGeometry.Link;
import gaitsmith.modeler.geometry.Visual;
import gaitsmith.modeler.text.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShapesTest {
  private static final String TETRAHEDRON =
      "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";

  @TempDir Path folder;

  private Shapes read(String file, String text) {
    TextFiles.write(folder.resolve("bot/meshes/part.obj"), TETRAHEDRON);
    TextFiles.write(folder.resolve(file), text);
    return new Shapes(RobotDescription.read(folder.resolve(file)).geometry().links());
  }

  private Shapes urdf(String shapes) {
    return read(
        "bot/urdf/bot.urdf",
        """
        <robot name="bot"><link name="base"/>
          <link name="arm">%s<inertial><mass value="1"/><inertia ixx="1" iyy="1" izz="1"/></inertial></link>
          <joint name="pin" type="continuous"><parent link="base"/><child link="arm"/></joint>
        </robot>"""
            .formatted(shapes));
  }

  /** By the divergence theorem, so it is right only for a closed mesh whose faces look out. */
  private static double volume(Mesh mesh) {
    return IntStream.range(0, mesh.triangleCount())
        .mapToDouble(
            i ->
                mesh.corner(i, 0).dotProduct(mesh.corner(i, 1).crossProduct(mesh.corner(i, 2))) / 6)
        .sum();
  }

  private static double[] farthest(Mesh mesh) {
    double[] vertices = mesh.vertices();
    return IntStream.range(0, 3)
        .mapToDouble(
            axis ->
                IntStream.range(0, vertices.length / 3)
                    .mapToDouble(i -> vertices[3 * i + axis])
                    .max()
                    .orElseThrow())
        .toArray();
  }

  @Test
  void aUrdfsShapesHaveTheirPlacesAndSizes() {
    Shapes shapes =
        urdf(
            """
        <visual><origin xyz="1 0 0" rpy="0 0 1.5707963267949"/><geometry><box size="1 2 3"/></geometry></visual>
        <visual><geometry><cylinder radius="1" length="3"/></geometry></visual>
        <visual><origin xyz="0 0 1"/><geometry><mesh filename="package://bot/meshes/part.dae" scale="2 -3 4"/></geometry></visual>
        <collision><geometry><sphere radius="9"/></geometry></collision>""");
    assertTrue(shapes.isWhole("arm"));
    List<Mesh> meshes = shapes.of("arm");
    assertEquals(3, meshes.size());
    assertArrayEquals(new double[] {2, 0.5, 1.5}, farthest(meshes.get(0)), 1e-9);
    assertEquals(6, volume(meshes.get(0)), 1e-9);
    // A prism of sixteen sides.
    assertEquals(3 * 8 * Math.sin(Math.PI / 8), volume(meshes.get(1)), 1e-9);
    assertArrayEquals(new double[] {2, 0, 5}, farthest(meshes.get(2)), 1e-9);
    assertEquals(4, volume(meshes.get(2)), 1e-9);
  }

  @Test
  void aShapeThatCannotBeReadIsToldAndItsCollisionShapesStandIn() {
    Shapes shapes =
        urdf(
            """
        <visual><geometry><mesh filename="gone.stl"/></geometry></visual>
        <visual><geometry><box size="1 wide 1"/></geometry></visual>
        <collision><geometry><sphere radius="2"/></geometry></collision>""");
    assertTrue(shapes.isLacking("arm"));
    assertFalse(shapes.isWhole("arm"));
    assertEquals(2, shapes.unread().size());
    assertTrue(shapes.unread().get(0).cause().contains("'gone.stl'"), shapes.unread().toString());
    assertArrayEquals(new double[] {2, 2, 2}, farthest(shapes.of("arm").get(0)), 1e-9);
  }

  @Test
  void anMjcfsGeomsAreDrawnOnceAsMuJoCoShowsThem() {
    Shapes shapes =
        read(
            "bot/bot.xml",
            """
        <mujoco><compiler meshdir="meshes"/><asset><mesh file="part.obj" scale="2 3 4"/></asset>
          <worldbody><body name="arm"><joint/><inertial pos="0 0 0" mass="1" diaginertia="1 1 1"/>
            <geom type="capsule" size="0.5" fromto="0 0 0 2 0 0"/>
            <geom type="mesh" mesh="part" pos="0 0 1" contype="0" conaffinity="0" group="1"/>
            <geom type="mesh" mesh="part" pos="0 0 1"/>
            <geom size="9" group="3"/>
          </body></worldbody>
        </mujoco>""");
    List<Mesh> meshes = shapes.of("arm");
    assertEquals(2, meshes.size());
    assertArrayEquals(new double[] {2.5, 0.5, 0.5}, farthest(meshes.get(0)), 1e-9);
    assertArrayEquals(new double[] {2, 3, 5}, farthest(meshes.get(1)), 1e-9);
  }

  @Test
  void aFineMeshIsCoarsenedAndKeepsItsForm() {
    int side = 240;
    DoubleStream.Builder vertices = DoubleStream.builder();
    IntStream.Builder triangles = IntStream.builder();
    for (int k = 0; k < side * side; k++) {
      int ring = k / side;
      Vector3D onSphere =
          new Vector3D(2 * Math.PI * k / side, Math.PI * (ring / (side - 1.0) - 0.5));
      DoubleStream.of(onSphere.toArray()).forEach(vertices);
      int next = ring * side + (k + 1) % side;
      if (ring > 0) {
        IntStream.of(k - side, next - side, next, k - side, next, k).forEach(triangles);
      }
    }
    Mesh fine = new Mesh(vertices.build().toArray(), triangles.build().toArray());
    Link link =
        new Link(
            "ball",
            Optional.empty(),
            Pose.IDENTITY,
            Optional.empty(),
            0,
            Vector3D.ZERO,
            List.of(new Visual(() -> fine, false)));

    Mesh coarse = new Shapes(List.of(link)).of("ball").get(0);
    assertTrue(
        fine.triangleCount() > Shapes.MOST_TRIANGLES
            && coarse.triangleCount() <= Shapes.MOST_TRIANGLES);
    assertEquals(4 * Math.PI / 3, volume(coarse), 0.02);
  }
}
