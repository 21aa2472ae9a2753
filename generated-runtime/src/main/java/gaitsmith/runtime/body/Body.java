package gaitsmith.runtime.body;

import gaitsmith.runtime.contact.ContactDetector;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.control.Range;
import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import gaitsmith.runtime.model.WholeBodyTerms;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import gaitsmith.runtime.spatial.GaitSetting;
import gaitsmith.runtime.spatial.SpatialSetup;
import gaitsmith.runtime.terrain.ElevationMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A floating biped at one tick, as its planner and its tasks see it. */
public final class Body implements Stateful {
  public final WholeBodyTerms terms;
  public final JointRoles roles;
  public final FrameRows trunk;
  public final Pendulum pendulum;

  /** The left foot, then the right. */
  public final Foot[] feet;

  public final ContactDetector contacts = new ContactDetector();

  /** The ground around it, as far as that has been seen. */
  public final ElevationMap map;

  /** The state that the terms were evaluated at. */
  public final RobotState state;

  /** By coordinate: the share of its motor's limit that the last tick asked of it. */
  public final double[] efforts;

  /** By coordinate: where it is kept. That is within its limits, and short of a straight knee. */
  public final Range[] ranges;

  /** The left leg's, then the right's. */
  public final PitchJoints[] legs = new PitchJoints[2];

  /** The share of the weight that something other than the feet holds up, such as a rope. */
  public double carriedShare;

  /** Takes a pose near the standing one, in which it finds what each leg can do. */
  public Body(WholeBodyModel model, SpatialSetup setup, JointRoles roles, RobotState pose) {
    this.roles = roles;
    terms = WholeBodyTerms.forTicks(model, setup.mainFrames());
    state = new RobotState(model);
    efforts = new double[terms.size()];
    model.evaluate(pose, terms);
    trunk = terms.frame(setup.trunk());
    map = new ElevationMap(setup.get(GaitSetting.HEIGHT));
    pendulum = new Pendulum(terms, setup);
    feet =
        new Foot[] {
          new Foot(terms, setup, roles, Leg.LEFT), new Foot(terms, setup, roles, Leg.RIGHT)
        };
    ranges =
        model.coordinates().stream().map(name -> setup.joint(name).range()).toArray(Range[]::new);
    for (int side = 0; side < legs.length; side++) {
      int[] own = IntStream.of(feet[side].movers).filter(this::isInLeg).toArray();
      PitchJoints leg = new PitchJoints(feet[side].frame, own, terms.loops().size() > 0, pose.q);
      Arrays.setAll(ranges, i -> leg.narrow(i, ranges[i]));
      legs[side] = leg;
    }
    moveTo(pose);
  }

  /** Follows a new state with everything. */
  public void moveTo(RobotState next) {
    moveTermsTo(next);
    pendulum.update();
    for (Foot foot : feet) {
      foot.update();
    }
  }

  /** Follows a state with the terms alone. The pendulum and the feet's places stay. */
  public void moveTermsTo(RobotState next) {
    state.set(next);
    terms.model().evaluate(state, terms);
  }

  /** Follows a state with the feet's places and velocities alone, which is much quicker. */
  public void moveFeetTo(RobotState next) {
    terms.model().evaluateFrames(next, terms);
    for (Foot foot : feet) {
      foot.update();
    }
  }

  /** The direction of the trunk's x, seen from above. */
  public double trunkYaw() {
    return Math.atan2(trunk.rotation(1, 0), trunk.rotation(0, 0));
  }

  /** In radians: how much further a leg's ankle can bend its toe up. Infinite without an ankle. */
  public double ankleRoom(int side) {
    PitchJoints leg = legs[side];
    if (leg.ankle < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double angle = state.q[leg.ankle];
    Range range = ranges[leg.ankle];
    return leg.ankleSign > 0 ? angle - range.lower() : range.upper() - angle;
  }

  /** Whether a joint moves one foot and not the other. */
  public boolean isInLeg(int coordinate) {
    return feet[0].isMovedBy(coordinate) != feet[1].isMovedBy(coordinate);
  }

  /** Whether a joint moves a foot, or a rod of a closed loop. */
  public boolean isUnderneath(int coordinate) {
    return feet[0].isMovedBy(coordinate)
        || feet[1].isMovedBy(coordinate)
        || terms.loops().isMovedBy(coordinate);
  }

  @Override
  public void exchange(Snapshot snapshot) {
    contacts.exchange(snapshot);
    map.exchange(snapshot);
    snapshot.exchange(efforts);
    pendulum.shorten(snapshot.exchange(pendulum.shortening()));
  }
}
