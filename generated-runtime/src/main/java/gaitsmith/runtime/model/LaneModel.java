package gaitsmith.runtime.model;

/**
 * A model generated with SIMD code. Use it through {@link Batch}, which checks the arguments.
 *
 * <p>Each method evaluates {@link #lanes} states, from {@code first} on, of arrays in which entry i
 * of state s is at i · stride + s.
 */
public interface LaneModel extends RobotModel {
  /** How many states one call works on. */
  int lanes();

  /** Whether entry (row, column) of D, with column ≤ row, can be other than zero. */
  boolean couples(int row, int column);

  /** Writes only the entries of D that {@link #couples} admits. */
  void massMatrixLanes(int stride, int first, double[] q, double[] mass);

  void inverseDynamicsLanes(
      int stride, int first, double[] q, double[] v, double[] a, double[] tau);

  void forwardDynamicsLanes(
      int stride, int first, double[] q, double[] v, double[] tau, double[] a);
}
