package gaitsmith.runtime.internal;

/** A symmetric {@link Block} as U Uᵀ, where U is a unit upper triangle with its columns scaled. */
final class BlockPivot {
  /** The triangle's entries above its diagonal. */
  private double xy;

  private double xz;
  private double yz;

  /** One over each column's scale. */
  private double x;

  private double y;
  private double z;

  /** Factors a block, and gives its three pivots to an array. */
  void factor(Block block, double[] pivots, int at) {
    double inverseZ = 1 / block.zz;
    xz = block.xz * inverseZ;
    yz = block.yz * inverseZ;
    double pivotY = block.yy - yz * block.yz;
    double inverseY = 1 / pivotY;
    double shared = block.xy - xz * block.yz;
    xy = shared * inverseY;
    double pivotX = block.xx - xz * block.xz - xy * shared;
    x = Math.sqrt(1 / pivotX);
    y = Math.sqrt(inverseY);
    z = Math.sqrt(inverseZ);
    pivots[at] = pivotX;
    pivots[at + 1] = pivotY;
    pivots[at + 2] = block.zz;
  }

  /** Replaces each row r of a block by U⁻¹ r. */
  void solveRows(Block block) {
    double first = block.xy - yz * block.xz;
    double second = block.yy - yz * block.yz;
    double third = block.zy - yz * block.zz;
    block.xx = (block.xx - xz * block.xz - xy * first) * x;
    block.yx = (block.yx - xz * block.yz - xy * second) * x;
    block.zx = (block.zx - xz * block.zz - xy * third) * x;
    block.xy = first * y;
    block.yy = second * y;
    block.zy = third * y;
    block.xz *= z;
    block.yz *= z;
    block.zz *= z;
  }

  /** Replaces three entries of an array by U⁻¹ of them. */
  void solve(double[] vector, int at) {
    double last = vector[at + 2];
    double middle = vector[at + 1] - yz * last;
    vector[at] = (vector[at] - xz * last - xy * middle) * x;
    vector[at + 1] = middle * y;
    vector[at + 2] = last * z;
  }

  /** The same by U⁻ᵀ. */
  void solveTransposed(double[] vector, int at) {
    double first = vector[at] * x;
    double middle = vector[at + 1] * y - xy * first;
    vector[at + 2] = vector[at + 2] * z - xz * first - yz * middle;
    vector[at + 1] = middle;
    vector[at] = first;
  }
}
