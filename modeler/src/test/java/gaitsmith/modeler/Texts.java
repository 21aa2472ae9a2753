package gaitsmith.modeler;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Interpreter;
import gaitsmith.modeler.text.TextFiles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Descriptions and URDFs made from strings. */
final class Texts {
  private Texts() {}

  static Path file(Path folder, String name, String text) {
    Path file = folder.resolve(name);
    TextFiles.write(file, text);
    return file;
  }

  static Description yaml(Path folder, String text) {
    return Equations.load(file(folder, "robot.yaml", text), Optional.empty());
  }

  /** A URDF with a root link called base, whose given body starts on line 2. */
  static Description urdf(Path folder, String body) {
    return Equations.load(
        file(folder, "robot.urdf", "<robot name='r'><link name='base'/>\n" + body + "\n</robot>"),
        Optional.empty());
  }

  static String joint(String name, String parent, String child, String inside) {
    return "<joint name='%s' type='continuous'><parent link='%s'/><child link='%s'/>%s</joint>"
        .formatted(name, parent, child, inside);
  }

  static String link(String name, Object mass, String origin, double ixx, double iyy, double izz) {
    return "<link name='%s'><inertial><origin %s/><mass value='%s'/><inertia ixx='%s' iyy='%s' izz='%s' ixy='0' ixz='0' iyz='0'/></inertial></link>"
        .formatted(name, origin, mass, ixx, iyy, izz);
  }

  static double[] at(Expr[][] matrix, Map<String, double[]> inputs) {
    return Interpreter.evaluate(
        Arrays.stream(matrix).flatMap(Arrays::stream).toArray(Expr[]::new), inputs);
  }
}
