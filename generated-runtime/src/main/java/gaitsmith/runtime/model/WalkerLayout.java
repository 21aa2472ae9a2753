package gaitsmith.runtime.model;

import java.util.List;

/**
 * The structure of a walker. Its rows are, in order: the stance foot's contact rows (x, z, and
 * pitch for a flat foot), the slip row if it has one, and the outputs.
 *
 * @param contactRows 0 without feet, 2 for point feet, 3 for flat feet
 * @param curves the Béziers that a gait must give; the first ones are the outputs' h_d, in order
 * @param heel how far the foot reaches behind its frame, in metres
 * @param toe how far it reaches ahead
 * @param ignoresScuffing whether the swing foot may pass through the floor
 */
public record WalkerLayout(
    int contactRows,
    boolean hasSlipRow,
    List<String> outputs,
    List<String> curves,
    double heel,
    double toe,
    boolean ignoresScuffing) {
  /** The row, and the entry of λ, along the floor. */
  public static final int TANGENT = 0;

  /** The row, and the entry of λ, off the floor. */
  public static final int NORMAL = 1;

  /** The row, and the entry of λ, of a flat foot's pitch about +y. */
  public static final int PITCH = 2;

  /** Copies the lists. */
  public WalkerLayout {
    outputs = List.copyOf(outputs);
    curves = List.copyOf(curves);
  }

  public boolean hasFeet() {
    return contactRows > 0;
  }

  public boolean hasFlatFeet() {
    return contactRows > PITCH;
  }

  /** The index of the slip row, where there is one. */
  public int slipRow() {
    return contactRows;
  }

  public int firstOutputRow() {
    return contactRows + (hasSlipRow ? 1 : 0);
  }

  public int rows() {
    return firstOutputRow() + outputs.size();
  }
}
