package gaitsmith.modeler.internal.robot;

/**
 * A link's collision shape, placed in the link's frame. Cylinders and capsules lie along their z.
 *
 * @param size a sphere's radius; a box's three sides; a cylinder's or a capsule's radius and length
 */
public record Shape(Kind kind, double[] origin, double[] rpy, double[] size) {
  /** The geometries. One that cannot be read counts as a mesh. */
  public enum Kind {
    SPHERE,
    BOX,
    CYLINDER,
    CAPSULE,
    MESH
  }
}
