package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.geometry.Mesh;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.geometry.Primitives;
import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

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

  /** In the link's frame; empty for a {@link Kind#MESH}. */
  Optional<Mesh> primitive() {
    Optional<Mesh> centred =
        switch (kind) {
          case SPHERE -> Optional.of(Primitives.capsule(size[0], 0));
          case BOX -> Optional.of(Primitives.box(size[0], size[1], size[2]));
          case CYLINDER -> Optional.of(Primitives.cylinder(size[0], size[1]));
          case CAPSULE -> Optional.of(Primitives.capsule(size[0], size[1]));
          case MESH -> Optional.empty();
        };
    return centred.map(mesh -> mesh.moved(Pose.of(new Vector3D(origin), rpy)::point));
  }
}
