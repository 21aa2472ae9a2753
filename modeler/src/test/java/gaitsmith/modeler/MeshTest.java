package gaitsmith.modeler;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.text.TextFiles;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A mesh's mass, against that of the boxes which it bounds and against closed forms. */
class MeshTest {
  /** An L of two boxes, 1 high, whose top and bottom are concave faces. */
  static final String PRISM =
      """
      # An L
      o prism
      v 0 0 0
      v 2 0 0
      v 2 1 0
      v 1 1 0
      v 1 3 0
      v 0 3 0
      v 0 0 1
      v 2 0 1
      v 2 1 1
      v 1 1 1
      v 1 3 1
      v 0 3 1
      vn 0 0 1
      f 6 5 4 3 2 1
      f -4//1 -3//1 -2//1 -1//1 -6//1 -5//1
      f 1 2 8 7
      f 2 3 9 8
      f 3 4 10 9
      f 4 5 11 10
      f 5 6 12 11
      f 6 1 7 12
      """;

  private static final int[][] TETRAHEDRON = {
    {0, 0, 0, 0, 1, 0, 1, 0, 0},
    {0, 0, 0, 1, 0, 0, 0, 0, 1},
    {0, 0, 0, 0, 0, 1, 0, 1, 0},
    {1, 0, 0, 0, 1, 0, 0, 0, 1}
  };
  private static final String MESH_GEOM = "<geom type='mesh' mesh='m' density='1'/>";

  @TempDir Path folder;

  static String textStl() {
    StringBuilder text = new StringBuilder("solid corner\n");
    for (int[] face : TETRAHEDRON) {
      text.append("facet normal 0 0 0\nouter loop\n");
      for (int i = 0; i < 9; i += 3) {
        text.append("vertex " + face[i] + " " + face[i + 1] + " " + face[i + 2] + "\n");
      }
      text.append("endloop\nendfacet\n");
    }
    return text + "endsolid corner\n";
  }

  /** Its header starts as a text file does, which some exporters' do. */
  static byte[] binaryStl() {
    ByteBuffer data = ByteBuffer.allocate(84 + 4 * 50).order(ByteOrder.LITTLE_ENDIAN);
    data.put("solid".getBytes(StandardCharsets.UTF_8)).position(80).putInt(4);
    for (int[] face : TETRAHEDRON) {
      data.put(new byte[12]);
      Arrays.stream(face).forEach(data::putFloat);
      data.put(new byte[2]);
    }
    return data.array();
  }

  private Description read(String mesh, String geoms) {
    String text =
        "<mujoco><compiler meshdir='parts'/>\n<asset><mesh name='m' %s/></asset>\n"
            + "<worldbody><body name='hand'><freejoint/>%s</body></worldbody></mujoco>";
    return Equations.load(
        Texts.file(folder, "robot.xml", text.formatted(mesh, geoms)), Optional.empty());
  }

  /** D of the free body, whose turns are about z, y and x. */
  private double[] inertia(String mesh, String geoms) {
    return Texts.at(Equations.of(read(mesh, geoms)).massMatrix(), Map.of("q", new double[6]));
  }

  @Test
  void aMirroredConcavePrismWeighsWhatItsTwoBoxesDo() {
    Texts.file(folder, "parts/l.obj", PRISM + "o second\nf 1 2 9\n");
    String boxes =
        """
        <geom type='box' size='1 1 0.5' pos='-1 1 0' density='1'/>
        <geom type='box' size='0.5 2 0.5' pos='-0.5 4 0' density='1'/>
        """;
    assertArrayEquals(
        inertia("", boxes),
        inertia("file='l.obj' inertia='exact' scale='-1 2 1' refpos='0 0 0.5'", MESH_GEOM),
        1e-12);
    assertEquals(21, Mesh.read(folder.resolve("parts/l.obj")).triangleCount());
    assertEquals(14 + 4, inertia("file='l.obj' inertia='shell'", MESH_GEOM)[0], 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file='text.stl'",
        "file='binary.STL'",
        "file='faces-first.obj'",
        "file='text.stl' inertia='convex'",
        "vertex='0 0 0 1 0 0 0 1 0 0 0 1'",
        "vertex='0 0 0 1 0 0 0 1 0 0 0 1' face='0 2 1 0 1 3 1 2 3 2 0 3'"
      })
  void aTetrahedronHasItsClosedForm(String mesh) {
    Texts.file(folder, "parts/text.stl", textStl());
    Texts.file(
        folder,
        "parts/faces-first.obj",
        "f 1 3 2\nf 1 2 4\nf 2 3 4\nf 3 1 4\nv 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n");
    TextFiles.write(folder.resolve("parts/binary.STL"), binaryStl());
    double[] d = inertia(mesh, MESH_GEOM);
    // ∫ 1 = 1/6, ∫ z = 1/24, ∫ x² + y² = 1/30 and ∫ y z = 1/120.
    assertArrayEquals(
        new double[] {1.0 / 6, 1.0 / 24, 1.0 / 30, -1.0 / 120},
        new double[] {d[0], d[4], d[21], d[22]},
        1e-15);
  }

  @Test
  void aChangedMeshChangesTheFingerprint() {
    Path mesh = Texts.file(folder, "parts/l.obj", PRISM);
    Description first = read("file='l.obj'", MESH_GEOM);
    Texts.file(folder, "parts/l.obj", PRISM.replace("v 2 0 0", "v 3 0 0"));
    assertNotEquals(first.fingerprint(), read("file='l.obj'", MESH_GEOM).fingerprint());
    assertTrue(first.files().contains(mesh));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "file='absent.stl' | robot.xml:2 | there is no file",
        "file='l.obj' scale='1 1 0' | robot.xml:2 | no volume",
        "file='comma.obj' | comma.obj:4 | a point for decimals",
        "file='short.stl' | short.stl | 284 bytes, but this has 200",
        "file='cut.stl' | cut.stl | cut short"
      })
  void aMeshThatCannotBeWeighedNamesItsBody(String mesh, String place, String cause) {
    Texts.file(folder, "parts/l.obj", PRISM);
    Texts.file(folder, "parts/comma.obj", PRISM.replace("v 2 0 0", "v 2,5 0 0"));
    Texts.file(folder, "parts/cut.stl", textStl().replace("endsolid corner", ""));
    TextFiles.write(folder.resolve("parts/short.stl"), Arrays.copyOf(binaryStl(), 200));
    String message = assertThrows(InputException.class, () -> read(mesh, MESH_GEOM)).getMessage();
    for (String part : List.of(place, cause, "body 'hand'")) {
      assertTrue(message.contains(part), message);
    }
  }

  /**
   * A square in centimetres, shifted and then turned, with a normal's index before each vertex's.
   */
  static final String COLLADA =
      """
      <COLLADA><asset><unit meter="0.01"/><up_axis>Y_UP</up_axis></asset>
      <library_geometries><geometry id="g"><mesh>
        <source id="s"><float_array>0 0 0 1 0 0 1 1 0 0 1 0</float_array></source>
        <vertices id="v"><input semantic="POSITION" source="#s"/></vertices>
        <polylist><input semantic="NORMAL" offset="0"/><input semantic="VERTEX" source="#v" offset="1"/>
          <vcount>4</vcount><p>9 0 9 1 9 2 9 3</p></polylist>
      </mesh></geometry></library_geometries>
      <library_nodes><node id="n"><translate>2 0 0</translate><instance_geometry url="#g"/></node></library_nodes>
      <library_visual_scenes><visual_scene id="all"><node>
        <matrix>1 0 0 0 0 1 0 0 0 0 1 5 0 0 0 1</matrix><rotate>0 0 1 90</rotate><instance_node url="#n"/>
      </node></visual_scene></library_visual_scenes>
      <scene><instance_visual_scene url="#all"/></scene></COLLADA>
      """;

  @Test
  void aColladaMeshHasItsUnitAndItsNodesTransforms() {
    Mesh square = Mesh.read(Texts.file(folder, "square.dae", COLLADA));
    assertEquals(2, square.triangleCount());
    assertArrayEquals(new double[] {-0.01, 0.03, 0.05}, square.corner(0, 2).toArray(), 1e-15);
  }

  @ParameterizedTest
  @CsvSource({
    "9 3<, 9 4<",
    "2 0 0, 2",
    "'#n', '#m'",
    "<translate>2 0 0</translate>, <instance_node url='#n'/>",
    "</COLLADA>, ''"
  })
  void aDamagedColladaFileIsNamed(String sound, String damaged) {
    Path file = Texts.file(folder, "square.dae", COLLADA.replace(sound, damaged));
    assertTrue(
        assertThrows(InputException.class, () -> Mesh.read(file))
            .getMessage()
            .startsWith(file.toString()));
  }
}
