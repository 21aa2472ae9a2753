package gaitsmith.modeler;

import java.util.List;

/** How a robot's root link is attached to the world. */
public enum Base {
  /** Not at all free. */
  FIXED(),
  /** World translations along x and z, then a rotation about +y. */
  PLANAR("base_x", "base_z", "base_pitch"),
  /** World translations, then R = Rz(yaw) Ry(pitch) Rx(roll). */
  FLOATING("base_x", "base_y", "base_z", "base_yaw", "base_pitch", "base_roll");

  private final String names;

  Base(String... names) {
    this.names = String.join(" ", names);
  }

  /** The coordinates that come before the joints'. */
  public List<String> coordinates() {
    return names.isEmpty() ? List.of() : List.of(names.split(" "));
  }
}
