package gaitsmith.runtime.internal;

/**
 * A 3 × 3 block of a larger matrix. Its entries are fields and its products are written out, since
 * a loop this short spends more on its start and its range checks than on arithmetic.
 */
final class Block {
  static final int SIZE = 3;

  double xx;
  double xy;
  double xz;
  double yx;
  double yy;
  double yz;
  double zx;
  double zy;
  double zz;

  void clear() {
    setDiagonal(0, 0, 0);
  }

  void setDiagonal(double x, double y, double z) {
    xx = x;
    xy = 0;
    xz = 0;
    yx = 0;
    yy = y;
    yz = 0;
    zx = 0;
    zy = 0;
    zz = z;
  }

  /**
   * Copies up to three rows and columns of a matrix, from the entry {@code at}. The rest is zero.
   */
  void read(double[] matrix, int at, int stride, int rows, int columns) {
    int second = at + stride;
    int third = second + stride;
    xx = matrix[at];
    xy = columns > 1 ? matrix[at + 1] : 0;
    xz = columns > 2 ? matrix[at + 2] : 0;
    yx = rows > 1 ? matrix[second] : 0;
    yy = rows > 1 && columns > 1 ? matrix[second + 1] : 0;
    yz = rows > 1 && columns > 2 ? matrix[second + 2] : 0;
    zx = rows > 2 ? matrix[third] : 0;
    zy = rows > 2 && columns > 1 ? matrix[third + 1] : 0;
    zz = rows > 2 && columns > 2 ? matrix[third + 2] : 0;
  }

  /** Puts minus this in a matrix from the entry {@code at}, with these steps down and across. */
  void writeNegated(double[] matrix, int at, int down, int across) {
    int second = at + down;
    int third = second + down;
    matrix[at] = -xx;
    matrix[at + across] = -xy;
    matrix[at + 2 * across] = -xz;
    matrix[second] = -yx;
    matrix[second + across] = -yy;
    matrix[second + 2 * across] = -yz;
    matrix[third] = -zx;
    matrix[third + across] = -zy;
    matrix[third + 2 * across] = -zz;
  }

  /** this −= a bᵀ. */
  void subtractProduct(Block a, Block b) {
    double bxx = b.xx;
    double bxy = b.xy;
    double bxz = b.xz;
    double byx = b.yx;
    double byy = b.yy;
    double byz = b.yz;
    double bzx = b.zx;
    double bzy = b.zy;
    double bzz = b.zz;
    double x = a.xx;
    double y = a.xy;
    double z = a.xz;
    xx -= x * bxx + y * bxy + z * bxz;
    xy -= x * byx + y * byy + z * byz;
    xz -= x * bzx + y * bzy + z * bzz;
    x = a.yx;
    y = a.yy;
    z = a.yz;
    yx -= x * bxx + y * bxy + z * bxz;
    yy -= x * byx + y * byy + z * byz;
    yz -= x * bzx + y * bzy + z * bzz;
    x = a.zx;
    y = a.zy;
    z = a.zz;
    zx -= x * bxx + y * bxy + z * bxz;
    zy -= x * byx + y * byy + z * byz;
    zz -= x * bzx + y * bzy + z * bzz;
  }

  /** this += a b, for an a that is given by rows. */
  void addProduct(double[] a, Block b) {
    xx += a[0] * b.xx + a[1] * b.yx + a[2] * b.zx;
    xy += a[0] * b.xy + a[1] * b.yy + a[2] * b.zy;
    xz += a[0] * b.xz + a[1] * b.yz + a[2] * b.zz;
    yx += a[3] * b.xx + a[4] * b.yx + a[5] * b.zx;
    yy += a[3] * b.xy + a[4] * b.yy + a[5] * b.zy;
    yz += a[3] * b.xz + a[4] * b.yz + a[5] * b.zz;
    zx += a[6] * b.xx + a[7] * b.yx + a[8] * b.zx;
    zy += a[6] * b.xy + a[7] * b.yy + a[8] * b.zy;
    zz += a[6] * b.xz + a[7] * b.yz + a[8] * b.zz;
  }

  /** Adds this (x, y, z) to three entries of an array. */
  void addTimes(double x, double y, double z, double[] sum, int at) {
    sum[at] += xx * x + xy * y + xz * z;
    sum[at + 1] += yx * x + yy * y + yz * z;
    sum[at + 2] += zx * x + zy * y + zz * z;
  }

  /** The same with this block's transpose. */
  void addTransposeTimes(double x, double y, double z, double[] sum, int at) {
    sum[at] += xx * x + yx * y + zx * z;
    sum[at + 1] += xy * x + yy * y + zy * z;
    sum[at + 2] += xz * x + yz * y + zz * z;
  }
}
