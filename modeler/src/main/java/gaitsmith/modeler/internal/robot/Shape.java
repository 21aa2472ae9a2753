package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.Primitives;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * A link's collision shape, placed in the link's frame. Cylinders and capsules lie along their z.
 */
public sealed interface Shape {
  /**
   * Its surface, in the link's frame.
   *
   * @throws gaitsmith.modeler.InputException if it is in a file that cannot be read
   */
  Mesh mesh();

  /** A sphere has no length. */
  record Capsule(Pose pose, double radius, double length) implements Shape {
    @Override
    public Mesh mesh() {
      return Primitives.capsule(radius, length).moved(pose::point);
    }
  }

  /** With flat ends. */
  record Cylinder(Pose pose, double radius, double length) implements Shape {
    @Override
    public Mesh mesh() {
      return Primitives.cylinder(radius, length).moved(pose::point);
    }
  }

  /** Of these whole sides. */
  record Box(Pose pose, Vector3D sides) implements Shape {
    @Override
    public Mesh mesh() {
      return Primitives.box(sides.getX(), sides.getY(), sides.getZ()).moved(pose::point);
    }
  }

  /** Of these semi-axes. */
  record Ellipsoid(Pose pose, Vector3D radii) implements Shape {
    @Override
    public Mesh mesh() {
      return Primitives.capsule(1, 0)
          .scaled(radii.getX(), radii.getY(), radii.getZ())
          .moved(pose::point);
    }
  }

  /** A mesh, or whatever could not be understood. Nothing is opened until it is asked for. */
  record Surface(Supplier<Mesh> reader) implements Shape {
    @Override
    public Mesh mesh() {
      return reader.get();
    }
  }
}
