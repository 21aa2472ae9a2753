package gaitsmith.runtime.dynamics;

/**
 * A place where a robot can touch its surroundings.
 *
 * @param frame one of the model's frames
 * @param x with y and z, where the contact is in that frame, in metres
 */
public record Contact(String frame, Kind kind, double x, double y, double z) {
  /** Which motions a stuck contact stops. */
  public enum Kind {
    /** The point's three translations. */
    POINT(3),
    /** Those, and every turn but the one about the frame's x axis. */
    LINE(5),
    /** All six. */
    FLAT(6);

    private final int rows;

    Kind(int rows) {
      this.rows = rows;
    }

    /** How many constraint rows that takes. */
    public int rows() {
      return rows;
    }
  }

  /** Checks the place. */
  public Contact {
    if (!Double.isFinite(x + y + z)) {
      throw new IllegalArgumentException("a contact's place must be finite");
    }
  }

  /** A point contact at a frame's origin. */
  public static Contact point(String frame) {
    return new Contact(frame, Kind.POINT, 0, 0, 0);
  }

  /** A line contact along a frame's x axis. */
  public static Contact line(String frame) {
    return new Contact(frame, Kind.LINE, 0, 0, 0);
  }

  /** A flat contact at a frame's origin. */
  public static Contact flat(String frame) {
    return new Contact(frame, Kind.FLAT, 0, 0, 0);
  }

  /** The same contact, elsewhere in its frame. */
  public Contact at(double forward, double left, double up) {
    return new Contact(frame, kind, forward, left, up);
  }
}
