package gaitsmith.runtime.internal;

/** Small operations on arrays, none of which allocates unless it throws. */
public final class Vectors {
  private Vectors() {}

  public static boolean allFinite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }

  public static double maxAbs(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Small enough for HotSpot to inline everywhere, which then drops the array's range checks. */
  public static void requireLength(String name, double[] array, int length) {
    if (array.length != length) {
      throw wrongLength(name, array, length);
    }
  }

  private static IllegalArgumentException wrongLength(String name, double[] array, int length) {
    return new IllegalArgumentException(
        name + " must have " + length + " entries, but has " + array.length);
  }
}
