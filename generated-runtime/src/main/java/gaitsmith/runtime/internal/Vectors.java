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

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** sum += factor · x. */
  public static void addScaled(double factor, double[] x, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  /** The nearest number to x from least to most. */
  public static double clamp(double x, double least, double most) {
    return x < least ? least : x > most ? most : x;
  }

  /** Whether two arrays of one length are both finite, in a single pass. */
  public static boolean allFinite(double[] first, double[] second) {
    for (int i = 0; i < first.length; i++) {
      if (!Double.isFinite(first[i]) || !Double.isFinite(second[i])) {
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
