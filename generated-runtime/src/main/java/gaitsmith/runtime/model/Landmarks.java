package gaitsmith.runtime.model;

/** Indices into the array that {@link WalkingModel#landmarks} fills. */
public final class Landmarks {
  /** The step ends where this falls through zero… */
  public static final int GUARD = 0;

  /** …while this is positive. */
  public static final int ARMED = 1;

  /** θ(q). */
  public static final int PHASE = 2;

  public static final int STANCE_X = 3;
  public static final int STANCE_Z = 4;
  public static final int SWING_X = 5;

  /** Heights of the swing foot's ends above the floor; equal for a point foot. */
  public static final int HEEL_HEIGHT = 6;

  public static final int TOE_HEIGHT = 7;

  /** The rates of those heights. */
  public static final int HEEL_RISE = 8;

  public static final int TOE_RISE = 9;

  /** The centre of mass's height above the floor. */
  public static final int BODY_HEIGHT = 10;

  /** The array's length. */
  public static final int COUNT = 11;

  private Landmarks() {}
}
