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
    return dot(a, b, 0, a.length);
  }

  /**
   * Over the entries {@code from} up to {@code end}. Four sums run side by side, as each addition
   * waits for the last.
   */
  public static double dot(double[] a, double[] b, int from, int end) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < end - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < end; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /** Of the first three entries. */
  public static double dot3(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /** sum += factor · x. */
  public static void addScaled(double factor, double[] x, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * x[i];
    }
  }

  /** The same over the entries {@code from} up to {@code end}. */
  public static void addScaled(double factor, double[] x, double[] sum, int from, int end) {
    for (int i = from; i < end; i++) {
      sum[i] += factor * x[i];
    }
  }

  /** Copies all of an array into the start of another. */
  public static void copy(double[] source, double[] target) {
    System.arraycopy(source, 0, target, 0, source.length);
  }

  /** One entry of a × b. */
  public static double cross(int axis, double[] a, double[] b) {
    return switch (axis) {
      case 0 -> a[1] * b[2] - a[2] * b[1];
      case 1 -> a[2] * b[0] - a[0] * b[2];
      default -> a[0] * b[1] - a[1] * b[0];
    };
  }

  /** A value that is moved towards a goal by at most some amount. */
  public static double towards(double value, double goal, double most) {
    return Math.abs(goal - value) <= most ? goal : value + Math.copySign(most, goal - value);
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
      double size = Math.abs(value);
      // As Math.max, which keeps a NaN too, but is several times slower.
      if (size > largest || Double.isNaN(size)) {
        largest = size;
      }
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
