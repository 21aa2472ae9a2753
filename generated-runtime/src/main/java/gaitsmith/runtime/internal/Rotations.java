package gaitsmith.runtime.internal;

/**
 * Rotations, without allocation. Angles are (yaw, pitch, roll), with R = Rz(yaw) Ry(pitch)
 * Rx(roll); quaternions are (w, x, y, z); matrices are by rows.
 */
public final class Rotations {
  private Rotations() {}

  /**
   * The angles of a quaternion, by Bernardes and Viollet (2022). Working with half the sum and half
   * the difference of yaw and roll keeps the rotation exact at a pitch of ±π/2, where only one of
   * the two is defined.
   */
  public static void toAngles(double w, double x, double y, double z, double[] angles, int at) {
    double difference = Math.atan2(z - x, w + y);
    double sum = Math.atan2(z + x, w - y);
    double up = Math.sqrt((w + y) * (w + y) + (z - x) * (z - x));
    double down = Math.sqrt((w - y) * (w - y) + (z + x) * (z + x));
    angles[at] = wrap(sum + difference);
    angles[at + 1] = up + down > 0 ? 2 * Math.atan2(up, down) - Math.PI / 2 : Double.NaN;
    angles[at + 2] = wrap(sum - difference);
  }

  /** The angles of a rotation matrix. They lose precision within about 1e-8 of a pitch of ±π/2. */
  public static void toAngles(double[] matrix, double[] angles, int at) {
    angles[at] = Math.atan2(matrix[3], matrix[0]);
    angles[at + 1] =
        Math.atan2(-matrix[6], Math.sqrt(matrix[7] * matrix[7] + matrix[8] * matrix[8]));
    angles[at + 2] = Math.atan2(matrix[7], matrix[8]);
  }

  /** The unit quaternion of three angles. */
  public static void toQuaternion(double[] angles, int at, double[] quaternion) {
    double half = angles[at + 1] / 2 + Math.PI / 4;
    double up = Math.sin(half) / Math.sqrt(2);
    double down = Math.cos(half) / Math.sqrt(2);
    double sum = (angles[at] + angles[at + 2]) / 2;
    double difference = (angles[at] - angles[at + 2]) / 2;
    quaternion[0] = up * Math.cos(difference) + down * Math.cos(sum);
    quaternion[1] = down * Math.sin(sum) - up * Math.sin(difference);
    quaternion[2] = up * Math.cos(difference) - down * Math.cos(sum);
    quaternion[3] = down * Math.sin(sum) + up * Math.sin(difference);
  }

  /** Turns the attitude of three angles by a rotation vector in its own axes. */
  public static void turn(double[] angles, int at, double x, double y, double z) {
    double angle = Math.sqrt(x * x + y * y + z * z);
    if (angle == 0) {
      return;
    }
    double scale = Math.sin(angle / 2) / angle;
    double tw = Math.cos(angle / 2);
    double tx = scale * x;
    double ty = scale * y;
    double tz = scale * z;

    double half = angles[at + 1] / 2 + Math.PI / 4;
    double up = Math.sin(half);
    double down = Math.cos(half);
    double sum = (angles[at] + angles[at + 2]) / 2;
    double difference = (angles[at] - angles[at + 2]) / 2;
    double qw = up * Math.cos(difference) + down * Math.cos(sum);
    double qx = down * Math.sin(sum) - up * Math.sin(difference);
    double qy = up * Math.cos(difference) - down * Math.cos(sum);
    double qz = down * Math.sin(sum) + up * Math.sin(difference);
    toAngles(
        qw * tw - qx * tx - qy * ty - qz * tz,
        qw * tx + qx * tw + qy * tz - qz * ty,
        qw * ty - qx * tz + qy * tw + qz * tx,
        qw * tz + qx * ty - qy * tx + qz * tw,
        angles,
        at);
  }

  /** Turns a vector from the world's axes into those of a body with these angles: Rᵀ v. */
  public static void toBody(double[] angles, int at, double[] vector) {
    turnInPlane(vector, 0, 1, -angles[at]);
    turnInPlane(vector, 2, 0, -angles[at + 1]);
    turnInPlane(vector, 1, 2, -angles[at + 2]);
  }

  /** The other way: R v. */
  public static void toWorld(double[] angles, int at, double[] vector) {
    turnInPlane(vector, 1, 2, angles[at + 2]);
    turnInPlane(vector, 2, 0, angles[at + 1]);
    turnInPlane(vector, 0, 1, angles[at]);
  }

  private static void turnInPlane(double[] vector, int from, int to, double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double along = cos * vector[from] - sin * vector[to];
    vector[to] = sin * vector[from] + cos * vector[to];
    vector[from] = along;
  }

  /** The same angle, within [−π, π]. */
  public static double wrap(double angle) {
    return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
  }

  /** The rotation vector r, in world axes, for which wanted = exp([r]×) · actual. */
  public static void error(double[] wanted, double[] actual, int actualAt, double[] vector) {
    double xx = rowDot(wanted, 0, actual, actualAt);
    double yy = rowDot(wanted, 3, actual, actualAt + 3);
    double zz = rowDot(wanted, 6, actual, actualAt + 6);
    double xy = rowDot(wanted, 0, actual, actualAt + 3);
    double yx = rowDot(wanted, 3, actual, actualAt);
    double xz = rowDot(wanted, 0, actual, actualAt + 6);
    double zx = rowDot(wanted, 6, actual, actualAt);
    double yz = rowDot(wanted, 3, actual, actualAt + 6);
    double zy = rowDot(wanted, 6, actual, actualAt + 3);

    // A multiple of the error's quaternion, from its largest entry (Shepperd, 1978).
    double trace = xx + yy + zz;
    double w;
    if (trace >= xx && trace >= yy && trace >= zz) {
      w = 1 + trace;
      set(vector, zy - yz, xz - zx, yx - xy);
    } else if (xx >= yy && xx >= zz) {
      w = zy - yz;
      set(vector, 1 + xx - yy - zz, xy + yx, xz + zx);
    } else if (yy >= zz) {
      w = xz - zx;
      set(vector, xy + yx, 1 - xx + yy - zz, yz + zy);
    } else {
      w = yx - xy;
      set(vector, xz + zx, yz + zy, 1 - xx - yy + zz);
    }
    double length = Math.sqrt(rowDot(vector, 0, vector, 0));
    double scale = length > 0 ? Math.copySign(2 * Math.atan2(length, Math.abs(w)), w) / length : 0;
    set(vector, scale * vector[0], scale * vector[1], scale * vector[2]);
  }

  private static double rowDot(double[] a, int aAt, double[] b, int bAt) {
    return a[aAt] * b[bAt] + a[aAt + 1] * b[bAt + 1] + a[aAt + 2] * b[bAt + 2];
  }

  private static void set(double[] vector, double x, double y, double z) {
    vector[0] = x;
    vector[1] = y;
    vector[2] = z;
  }
}
