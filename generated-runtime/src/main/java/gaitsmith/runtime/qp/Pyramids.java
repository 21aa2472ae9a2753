package gaitsmith.runtime.qp;

import static gaitsmith.runtime.terrain.ContactFrame.NORMAL;

import gaitsmith.runtime.terrain.ContactFrame;
import java.util.Arrays;

/**
 * The friction cones of some points, each a pyramid of eight sides with its edges on the cone. The
 * nearest force in one to a vector u is P u, where P projects onto its inside, a side, an edge or
 * the apex: P = α I + β v vᵀ. Vectors have three entries for each point, in world axes.
 */
public final class Pyramids {
  public static final int SIDES = 8;

  /** Of the angle between a side's middle and its edges, seen along the normal. */
  private static final double COS = Math.cos(Math.PI / SIDES);

  private static final double SIN = Math.sin(Math.PI / SIDES);

  /** One point's pyramid, and the P of its last projection. */
  private static final class Pyramid {
    ContactFrame contact = new ContactFrame();
    double friction;
    double alpha;
    double beta;
    double x;
    double y;
    double z;

    /** Takes v along the contact's axes, of any length, and β for a v of unit length. */
    void setFace(double newAlpha, double unitBeta, double first, double second, double normal) {
      double[][] axes = contact.axes;
      alpha = newAlpha;
      beta = unitBeta / (first * first + second * second + normal * normal);
      x = first * axes[0][0] + second * axes[1][0] + normal * axes[NORMAL][0];
      y = first * axes[0][1] + second * axes[1][1] + normal * axes[NORMAL][1];
      z = first * axes[0][2] + second * axes[1][2] + normal * axes[NORMAL][2];
    }

    /** By symmetry the nearest force is on the side that faces u, or on one of its edges. */
    void findFace(double[] u, int at) {
      double first = contact.along(0, u[at], u[at + 1], u[at + 2]);
      double second = contact.along(1, u[at], u[at + 1], u[at + 2]);
      double normal = contact.along(NORMAL, u[at], u[at + 1], u[at + 2]);
      boolean lengthways = Math.abs(first) >= Math.abs(second);
      double cos = Math.copySign(lengthways ? COS : SIN, first);
      double sin = Math.copySign(lengthways ? SIN : COS, second);
      double outward = cos * first + sin * second;
      double across = cos * second - sin * first;
      double slope = friction * COS;
      double halfWidth = friction * SIN;
      double climb = slope * outward + normal;
      beta = 0;
      if (normal > 0 && outward <= slope * normal) {
        alpha = 1;
      } else if (Math.abs(across) * (1 + slope * slope) < halfWidth * climb) {
        setFace(1, -1, cos, sin, -slope);
      } else if (climb + halfWidth * Math.abs(across) > 0) {
        double aside = Math.copySign(halfWidth, across);
        setFace(0, 1, slope * cos - aside * sin, slope * sin + aside * cos, 1);
      } else {
        alpha = 0;
      }
    }

    void apply(double[] u, double[] result, int at) {
      double along = beta * (x * u[at] + y * u[at + 1] + z * u[at + 2]);
      result[at] = alpha * u[at] + along * x;
      result[at + 1] = alpha * u[at + 1] + along * y;
      result[at + 2] = alpha * u[at + 2] + along * z;
    }
  }

  private final Pyramid[] pyramids;

  /** The points that touch the floor are from the first up to the end. The others are ignored. */
  private int first;

  private int end;

  Pyramids(int points) {
    pyramids = new Pyramid[points];
    Arrays.setAll(pyramids, point -> new Pyramid());
  }

  /** Lifts every point. */
  void clear() {
    first = 0;
    end = 0;
  }

  /** Puts a point on the floor. Those that touch must be one run, and be given in its order. */
  public void touch(int point, ContactFrame contact, double friction) {
    first = first == end ? point : first;
    end = point + 1;
    pyramids[point].contact = contact;
    pyramids[point].friction = friction;
  }

  /** One world component of a side's outward normal n. A force inside has n · f ≤ 0. */
  public double outward(int point, int side, int axis) {
    double angle = 2 * Math.PI * (side + 0.5) / SIDES;
    double[][] axes = pyramids[point].contact.axes;
    return (Math.cos(angle) * axes[0][axis] + Math.sin(angle) * axes[1][axis]) / COS
        - pyramids[point].friction * axes[NORMAL][axis];
  }

  /** Finds the nearest forces to u, and keeps their faces. */
  void project(double[] u, double[] forces) {
    for (int point = first; point < end; point++) {
      pyramids[point].findFace(u, 3 * point);
      pyramids[point].apply(u, forces, 3 * point);
    }
  }

  /** P u, for the faces of the last projection. */
  void alongFaces(double[] u, double[] result) {
    for (int point = first; point < end; point++) {
      pyramids[point].apply(u, result, 3 * point);
    }
  }

  /** Over the points that touch. */
  double dot(double[] a, double[] b) {
    double sum = 0;
    for (int at = 3 * first; at < 3 * end; at += 3) {
      sum += a[at] * b[at] + a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2];
    }
    return sum;
  }

  /** result = start + factor · x, over the same. The result may be the start. */
  void step(double[] start, double factor, double[] x, double[] result) {
    for (int at = 3 * first; at < 3 * end; at += 3) {
      result[at] = start[at] + factor * x[at];
      result[at + 1] = start[at + 1] + factor * x[at + 1];
      result[at + 2] = start[at + 2] + factor * x[at + 2];
    }
  }
}
