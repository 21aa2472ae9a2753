package gaitsmith.modeler.internal.anatomy;

import gaitsmith.modeler.Base;
import gaitsmith.modeler.internal.robot.Tree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A biped's two legs, found from its tree and its geometry. Its numbers must not be formulas in
 * parameters.
 *
 * @param pose the one in which they were measured
 */
public record Anatomy(Leg left, Leg right, PosedTree pose) {
  /** With every joint at zero. Empty if the robot has no two legs. */
  public static Optional<Anatomy> of(Tree tree, Base base) {
    PosedTree pose = new PosedTree(tree);
    return Limbs.lowestOf(pose, base).map(limbs -> of(pose, limbs, false));
  }

  /**
   * Measures two limbs of a robot that faces along x.
   *
   * @param straighten whether legs that sit, kneel or crouch are first stood up
   */
  public static Anatomy of(PosedTree given, Limbs limbs, boolean straighten) {
    List<LegChain> chains =
        limbs.joints(given).stream().map(joints -> new LegChain(given, joints)).toList();
    Map<String, Double> standing = new HashMap<>();
    if (straighten) {
      chains.forEach(chain -> standing.putAll(chain.straightened()));
    }
    PosedTree pose = given.with(standing);
    Leg one = new Leg(pose, chains.get(0));
    Leg two = new Leg(pose, chains.get(1));
    return one.solePlace().getY() >= two.solePlace().getY()
        ? new Anatomy(one, two, pose)
        : new Anatomy(two, one, pose);
  }

  public List<Leg> legs() {
    return List.of(left, right);
  }

  /** How far the centre of mass is above the hips. */
  public double centreAboveHips() {
    return pose.centreOfMass(pose.links()).getZ() - (left.hipHeight() + right.hipHeight()) / 2;
  }
}
