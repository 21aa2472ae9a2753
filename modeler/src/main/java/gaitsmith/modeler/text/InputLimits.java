package gaitsmith.modeler.text;

/** Bounds on users' input, well above any real robot, so that a runaway file is refused quickly. */
public final class InputLimits {
  public static final int FILE_BYTES = 16 << 20;
  public static final int MESH_BYTES = 64 << 20;
  public static final int FACE_CORNERS = 256;
  public static final int YAML_BYTES = 1 << 20;
  public static final int YAML_VALUES = 200_000;
  public static final int XML_ELEMENTS = 200_000;
  public static final int MJCF_DEFAULTS = 1000;
  public static final int NESTING = 64;
  public static final int FORMULA_CHARACTERS = 2000;
  public static final int NAME_CHARACTERS = 200;
  public static final int LINKS = 5000;
  public static final int MOVING_JOINTS = 200;
  public static final int LOOPS = 64;

  private InputLimits() {}
}
