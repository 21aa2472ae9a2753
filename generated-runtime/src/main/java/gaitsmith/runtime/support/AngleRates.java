package gaitsmith.runtime.support;

import static gaitsmith.runtime.model.RobotState.ANGULAR;

import gaitsmith.runtime.model.WholeBodyTerms;

/**
 * The change of variables ω = T ė, from the rates of a floating base's yaw, pitch and roll to its
 * angular velocity in its own axes.
 */
final class AngleRates {
  /** T, by rows. */
  private final double[] map = new double[9];

  /** Ṫ ė. */
  private final double[] drift = new double[3];

  /** Takes T at q, and fills {@code velocity} with v, its angles' rates replaced by ω. */
  void toVelocity(double[] q, double[] v, double[] velocity) {
    double sinPitch = Math.sin(q[ANGULAR + 1]);
    double cosPitch = Math.cos(q[ANGULAR + 1]);
    double sinRoll = Math.sin(q[ANGULAR + 2]);
    double cosRoll = Math.cos(q[ANGULAR + 2]);
    map[0] = -sinPitch;
    map[2] = 1;
    map[3] = sinRoll * cosPitch;
    map[4] = cosRoll;
    map[6] = cosRoll * cosPitch;
    map[7] = -sinRoll;

    double yaw = v[ANGULAR];
    double pitch = v[ANGULAR + 1];
    double roll = v[ANGULAR + 2];
    System.arraycopy(v, 0, velocity, 0, v.length);
    for (int i = 0; i < 3; i++) {
      velocity[ANGULAR + i] = map[3 * i] * yaw + map[3 * i + 1] * pitch + map[3 * i + 2] * roll;
    }
    drift[0] = -cosPitch * pitch * yaw;
    drift[1] = roll * velocity[ANGULAR + 2] - sinRoll * sinPitch * pitch * yaw;
    drift[2] = -roll * velocity[ANGULAR + 1] - cosRoll * sinPitch * pitch * yaw;
  }

  /** Rewrites terms in ω as terms in ė: J T and bias + J Ṫ ė; Tᵀ D T, Tᵀ (h + D Ṫ ė) and Tᵀ B. */
  void convert(WholeBodyTerms terms) {
    int size = terms.size();
    convertRows(terms.jacobian, terms.bias, size);
    convertRows(terms.mass, terms.force, size);
    for (int column = 0; column < size; column++) {
      timesMap(terms.mass, ANGULAR * size + column, size);
    }
    for (int column = 0; column < terms.inputs(); column++) {
      timesMap(terms.input, ANGULAR * terms.inputs() + column, terms.inputs());
    }
    timesMap(terms.force, ANGULAR, 1);
  }

  private void convertRows(double[] matrix, double[] offsets, int columns) {
    for (int row = 0; row < offsets.length; row++) {
      int at = row * columns + ANGULAR;
      offsets[row] += matrix[at] * drift[0] + matrix[at + 1] * drift[1] + matrix[at + 2] * drift[2];
      timesMap(matrix, at, 1);
    }
  }

  /** Replaces three entries x by Tᵀ x. */
  private void timesMap(double[] array, int at, int stride) {
    double x = array[at];
    double y = array[at + stride];
    double z = array[at + 2 * stride];
    for (int j = 0; j < 3; j++) {
      array[at + j * stride] = x * map[j] + y * map[3 + j] + z * map[6 + j];
    }
  }
}
