package gaitsmith.runtime.internal;

/** The check of a setting's value. */
public final class Bounds {
  private Bounds() {}

  /** Throws an {@link IllegalArgumentException} that names the setting, also for NaN. */
  public static void require(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + ", not " + value);
    }
  }
}
