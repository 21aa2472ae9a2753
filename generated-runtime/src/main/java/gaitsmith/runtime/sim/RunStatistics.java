package gaitsmith.runtime.sim;

import static gaitsmith.runtime.model.WalkerLayout.NORMAL;
import static gaitsmith.runtime.model.WalkerLayout.PITCH;
import static gaitsmith.runtime.model.WalkerLayout.TANGENT;

import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.control.ControlLaw;
import gaitsmith.runtime.control.WalkingController;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;
import org.ejml.data.DMatrixRMaj;

/** Running extremes and trapezoid integrals over a run's samples. */
final class RunStatistics {
  private final WalkerLayout layout;
  private final int firstEnforcedRow;
  private final DMatrixRMaj decoupling;
  private final DMatrixRMaj closedLoop;
  private final double[] rows;
  private final LeastSingularValue sigma = new LeastSingularValue();
  private final LeastSingularValue closedLoopSigma = new LeastSingularValue();
  private double leastSlipNorm = Double.NaN;
  private double leastNormalForce = Double.NaN;
  private double peakRatio = Double.NaN;
  private double rearmost = Double.NaN;
  private double foremost = Double.NaN;
  private double peakTorque;
  private double totalTime;
  private double totalSlipError;

  private double lastTime;
  private double lastSlipError;
  private double lastEffort;
  private double stepSlipError;
  private double stepEffort;
  private double stepPeakTorque;

  RunStatistics(WalkingModel model, ControlLaw law) {
    layout = model.layout();
    int inputs = model.actuators().size();
    firstEnforcedRow = law.enforcesSlip() ? layout.slipRow() : layout.firstOutputRow();
    int end = law.enforcesOutputs() ? layout.rows() : layout.firstOutputRow();
    decoupling = new DMatrixRMaj(layout.rows() - layout.contactRows(), inputs);
    closedLoop = new DMatrixRMaj(end - firstEnforcedRow, inputs);
    rows = new double[closedLoop.numRows * (1 + inputs)];
  }

  void startStep() {
    lastTime = 0;
    stepSlipError = 0;
    stepEffort = 0;
    stepPeakTorque = 0;
  }

  /** Adds a sample, at which {@code outputs} has been evaluated. */
  void add(double time, SimulatedRobot robot, WalkingController outputs) {
    double slipError = Math.abs(outputs.slipError());
    double effort = 0;
    for (double u : robot.torque()) {
      effort += u * u;
    }
    double half = (time - lastTime) / 2;
    stepSlipError += half * (slipError + lastSlipError);
    totalSlipError += half * (slipError + lastSlipError);
    stepEffort += half * (effort + lastEffort);
    totalTime += 2 * half;
    lastTime = time;
    lastSlipError = slipError;
    lastEffort = effort;
    stepPeakTorque = Math.max(stepPeakTorque, Vectors.maxAbs(robot.torque()));
    peakTorque = Math.max(peakTorque, stepPeakTorque);
    addDecoupling(outputs.terms());
    addClosedLoop(outputs.terms(), robot);
    addForce(robot.force());
  }

  private void addDecoupling(StanceTerms terms) {
    double slipNorm = 0;
    for (int j = 0; j < decoupling.numCols; j++) {
      for (int i = 0; i < decoupling.numRows; i++) {
        decoupling.unsafe_set(i, j, terms.byInput(layout.contactRows() + i, j));
      }
      slipNorm += layout.hasSlipRow() ? decoupling.data[j] * decoupling.data[j] : Double.NaN;
    }
    sigma.add(decoupling);
    if (layout.hasSlipRow()) {
      leastSlipNorm = lesser(leastSlipNorm, Math.sqrt(slipNorm));
    }
  }

  private void addClosedLoop(StanceTerms terms, SimulatedRobot robot) {
    int stride = terms.columns();
    int inputs = closedLoop.numCols;
    robot
        .contact()
        .substitute(terms.response, firstEnforcedRow * stride, stride, closedLoop.numRows, rows, 0);
    for (int i = 0; i < closedLoop.numRows; i++) {
      System.arraycopy(rows, i * (1 + inputs) + 1, closedLoop.data, i * inputs, inputs);
    }
    // The slip row of a stuck foot is zero, and the controller inverts another in its place.
    if (!layout.hasSlipRow() || robot.mode() != ContactMode.STUCK) {
      closedLoopSigma.add(closedLoop);
    }
  }

  private void addForce(double[] force) {
    if (!layout.hasFeet()) {
      return;
    }
    leastNormalForce = lesser(leastNormalForce, force[NORMAL]);
    if (force[NORMAL] > 0) {
      peakRatio = greater(peakRatio, Math.abs(force[TANGENT]) / force[NORMAL]);
      if (layout.hasFlatFeet()) {
        double centreOfPressure = -force[PITCH] / force[NORMAL];
        rearmost = lesser(rearmost, centreOfPressure);
        foremost = greater(foremost, centreOfPressure);
      }
    }
  }

  /** Unlike Math.min, takes the value in place of a NaN so far. */
  private static double lesser(double soFar, double value) {
    return soFar <= value ? soFar : value;
  }

  private static double greater(double soFar, double value) {
    return soFar >= value ? soFar : value;
  }

  /** 𝒜 at the last sample. */
  DMatrixRMaj decoupling() {
    return decoupling;
  }

  /** The enforced rows at the last sample, with λ eliminated. */
  DMatrixRMaj closedLoop() {
    return closedLoop;
  }

  double stepMeanSlipError() {
    return stepSlipError / lastTime;
  }

  double stepEffort() {
    return stepEffort;
  }

  double stepPeakTorque() {
    return stepPeakTorque;
  }

  Indicators indicators() {
    return new Indicators(
        totalTime > 0 ? totalSlipError / totalTime : lastSlipError,
        sigma.value(),
        closedLoopSigma.value(),
        leastSlipNorm,
        peakTorque,
        leastNormalForce,
        peakRatio,
        rearmost,
        foremost);
  }
}
