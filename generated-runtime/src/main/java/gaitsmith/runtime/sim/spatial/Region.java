package gaitsmith.runtime.sim.spatial;

import gaitsmith.runtime.contact.Floor;
import gaitsmith.runtime.control.Range;

/** A rectangle of the ground, as seen from above, with a floor of its own. Metres, in the world. */
public record Region(Range x, Range y, Floor floor) {
  /** The whole of an axis. */
  public static final Range EVERYWHERE =
      new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Checks the floor. */
  public Region {
    Ground.requireCoulomb(floor);
  }

  /** A strip across the path of a robot that walks along x. */
  public static Region across(double from, double to, Floor floor) {
    return new Region(new Range(from, to), EVERYWHERE, floor);
  }

  public boolean contains(double atX, double atY) {
    return atX >= x.lower() && atX <= x.upper() && atY >= y.lower() && atY <= y.upper();
  }
}
