package gaitsmith.modeler.internal.starter;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.geometry.Pose;
import gaitsmith.modeler.internal.anatomy.Limbs;
import gaitsmith.modeler.internal.anatomy.PosedTree;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * Which way is up in a robot's file, and the limbs that it then stands on.
 *
 * @param up the axis, after the turn that the file gives its root
 * @param turn takes it to z
 */
record Upright(String up, Pose turn, Limbs limbs) {
  /** Another axis than z must lift the centre of mass so many times as high. */
  private static final double DECISIVE = 1.5;

  /** In clearances: a trunk that is this far along z from the hips says that z is up. */
  private static final double ERECT = 0.2;

  private record Axis(String name, Vector3D about, double angle) {}

  private static final List<Axis> OTHERS =
      List.of(
          new Axis("y", Vector3D.PLUS_I, Math.PI / 2),
          new Axis("-y", Vector3D.PLUS_I, -Math.PI / 2),
          new Axis("x", Vector3D.PLUS_J, -Math.PI / 2),
          new Axis("-x", Vector3D.PLUS_J, Math.PI / 2),
          new Axis("-z", Vector3D.PLUS_I, Math.PI));

  /**
   * Empty if no way up gives two legs.
   *
   * @param turned poses the robot after a turn
   */
  static Optional<Upright> find(Function<Pose, PosedTree> turned, Base base) {
    PosedTree asGiven = turned.apply(Pose.IDENTITY);
    Optional<Upright> usual =
        Limbs.lowestOf(asGiven, base).map(limbs -> new Upright("z", Pose.IDENTITY, limbs));
    double toBeat = DECISIVE * usual.map(found -> found.limbs.clearance()).orElse(0.0);
    // A planar model whose legs point up has them turned down, and not its trunk.
    Optional<Upright> other =
        OTHERS.stream()
            .filter(axis -> base == Base.FLOATING || !axis.name().equals("-z"))
            .flatMap(
                axis -> {
                  Pose turn = Pose.about(axis.about(), axis.angle());
                  return Limbs.lowestOf(turned.apply(turn), base)
                      .map(limbs -> new Upright(axis.name(), turn, limbs))
                      .stream();
                })
            .filter(found -> found.limbs.hanging() && found.limbs.clearance() > toBeat)
            .max(Comparator.comparingDouble(found -> found.limbs.clearance()));
    return other.map(found -> found.unlessErect(asGiven)).or(() -> usual);
  }

  /** Legs that point forwards or up from an erect trunk are only raised. */
  private Upright unlessErect(PosedTree asGiven) {
    Vector3D trunk = limbs.towardsTrunk(asGiven);
    boolean erect =
        trunk.getZ() > Math.max(ERECT * limbs.clearance(), Math.hypot(trunk.getX(), trunk.getY()));
    return erect ? new Upright("z", Pose.IDENTITY, limbs) : this;
  }
}
