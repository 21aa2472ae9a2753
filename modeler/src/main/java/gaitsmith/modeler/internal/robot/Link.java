package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Visual;
import gaitsmith.modeler.internal.formula.Formula;
import gaitsmith.modeler.text.Location;
import java.util.List;

/**
 * A rigid link, as in URDF.
 *
 * @param centre the centre of mass in the link's frame
 * @param rpy the orientation of the axes in which the inertia is given
 * @param inertia ixx, iyy, izz, ixy, ixz and iyz about the centre of mass
 */
public record Link(
    Location where,
    String name,
    Formula mass,
    List<Formula> centre,
    double[] rpy,
    List<Formula> inertia,
    List<Shape> shapes,
    List<Visual> visuals) {
  public static Link massless(Location where, String name) {
    return new Link(
        where,
        name,
        Formula.constant(where, 0),
        Formula.constants(where, 0, 0, 0),
        new double[3],
        Formula.constants(where, new double[6]),
        List.of(),
        List.of());
  }

  Link withShapes(List<Shape> otherShapes, List<Visual> otherVisuals) {
    return new Link(where, name, mass, centre, rpy, inertia, otherShapes, otherVisuals);
  }
}
