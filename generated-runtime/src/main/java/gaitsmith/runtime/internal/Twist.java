package gaitsmith.runtime.internal;

import static gaitsmith.runtime.model.FrameRows.ANGULAR;

import gaitsmith.runtime.model.FrameRows;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.util.Arrays;

/** A frame's rows, and how its points would move at any velocity. Allocates nothing. */
public final class Twist {
  private final FrameRows frame;
  private final RowTriple linear;
  private final RowTriple angular;
  private final double[] rates = new double[FrameRows.ROWS];
  private final double[] lever = new double[9];

  /** For one of the frames of the terms whose D is factored. */
  public Twist(WholeBodyTerms terms, MassFactors factors, String link) {
    frame = terms.frame(link);
    linear = factors.rowsOf(link);
    angular = factors.rowsOf(link);
  }

  /** Call it after each evaluation of the terms. */
  public void place() {
    linear.set(frame, 0);
    angular.set(frame, ANGULAR);
  }

  /** Moves at a velocity that is laid out as the terms' is. */
  public void follow(double[] velocity) {
    Arrays.fill(rates, 0);
    linear.addRates(velocity, rates, 0);
    angular.addRates(velocity, rates, ANGULAR);
  }

  /** The speed along an axis of the point at the end of an arm. Both are in the world. */
  public double along(double[] axis, double[] arm) {
    return axis[0] * (rates[0] + rates[4] * arm[2] - rates[5] * arm[1])
        + axis[1] * (rates[1] + rates[5] * arm[0] - rates[3] * arm[2])
        + axis[2] * (rates[2] + rates[3] * arm[1] - rates[4] * arm[0]);
  }

  /** Adds the rows of that speed, along each of three axes that follow each other. */
  public void addRows(double[] axes, double[] arm, RowTriple rows) {
    for (int at = 0; at < lever.length; at += 3) {
      lever[at] = arm[1] * axes[at + 2] - arm[2] * axes[at + 1];
      lever[at + 1] = arm[2] * axes[at] - arm[0] * axes[at + 2];
      lever[at + 2] = arm[0] * axes[at + 1] - arm[1] * axes[at];
    }
    rows.add(axes, linear);
    rows.add(lever, angular);
  }

  /** Adds the rows of the angular velocity about each of them. */
  public void addTurns(double[] axes, RowTriple rows) {
    rows.add(axes, angular);
  }
}
