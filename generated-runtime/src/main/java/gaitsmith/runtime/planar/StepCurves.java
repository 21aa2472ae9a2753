package gaitsmith.runtime.planar;

import gaitsmith.runtime.control.ControlSettings;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.internal.Vectors;
import gaitsmith.runtime.model.Curves;
import gaitsmith.runtime.model.Gait;
import gaitsmith.runtime.model.StanceTerms;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.model.WalkingModel;

/**
 * The curves that one step follows: its gait's, bent onto the state after impact if the settings
 * ask for that correction. The bend rests on one sample, so the next sample has to confirm it.
 */
public final class StepCurves {
  /** A bend is refuted if the next sample is this much nearer to the curves without it. */
  private static final double REFUTING_SHARE = 0.5;

  /** Past this progress s there is too little of the step left to fade a bend out. */
  private static final double LATEST_BEND = 0.5;

  private enum Stage {
    DUE,
    UNCONFIRMED,
    SETTLED
  }

  private final WalkingModel model;
  private final WalkerLayout layout;
  private final ControlSettings settings;
  private final double slope;
  private final SlipTarget slip;
  private final Curves followed;
  private final Curves unbent;
  private final StanceTerms unbentTerms;
  private Gait gait;
  private Stage stage = Stage.SETTLED;

  public StepCurves(WalkingModel model, Setup setup, SlipTarget slip) {
    this.model = model;
    this.slip = slip;
    layout = model.layout();
    settings = setup.control();
    slope = setup.terrain().slope();
    gait = setup.gait();
    followed = new Curves(model, gait);
    unbent = new Curves(model, gait);
    unbentTerms = new StanceTerms(model);
  }

  public Gait gait() {
    return gait;
  }

  public void startStep(Gait next) {
    gait = next;
    straighten();
    stage = settings.correction() ? Stage.DUE : Stage.SETTLED;
  }

  /** The terms at a state, along the curves as they now are. */
  public void evaluate(double[] q, double[] v, StanceTerms terms) {
    model.stance(q, v, slope, followed, terms);
  }

  /** Makes or confirms the correction, if that is due. The terms are at (q, v) before and after. */
  public void correct(double[] q, double[] v, StanceTerms terms) {
    if (stage == Stage.SETTLED) {
      return;
    }
    if (stage == Stage.UNCONFIRMED) {
      if (!isRefuted(q, v, terms)) {
        stage = Stage.SETTLED;
        return;
      }
      straighten();
      evaluate(q, v, terms);
    }
    boolean early = terms.phaseRate() > 0 && gait.progress(terms.phase()) < LATEST_BEND;
    if (early && Vectors.allFinite(terms.rate)) {
      bend(q, v, terms);
      stage = Stage.UNCONFIRMED;
    } else {
      stage = Stage.SETTLED;
    }
  }

  /**
   * The tick gave no torque, so an unconfirmed bend is dropped, and the next tick makes another.
   */
  public void tickFailed() {
    if (stage == Stage.UNCONFIRMED) {
      startStep(gait);
    }
  }

  private void straighten() {
    followed.load(gait);
    slip.clearCorrection();
  }

  /** Makes y, ẏ and η zero at this state. */
  private void bend(double[] q, double[] v, StanceTerms terms) {
    for (int i = 0; i < layout.outputs().size(); i++) {
      int row = layout.firstOutputRow() + i;
      followed.bend(i, terms.phase(), terms.value[row], terms.rate[row] / terms.phaseRate());
    }
    evaluate(q, v, terms);
    if (settings.law().enforcesSlip()) {
      slip.correct(terms, gait);
    }
  }

  private boolean isRefuted(double[] q, double[] v, StanceTerms terms) {
    unbent.load(gait);
    model.stance(q, v, slope, unbent, unbentTerms);
    boolean slips = settings.law().enforcesSlip();
    double withBend = mismatch(terms, slips ? slip.error(terms, gait) : 0);
    double without = mismatch(unbentTerms, slips ? slip.uncorrectedError(unbentTerms) : 0);
    return without < REFUTING_SHARE * withBend;
  }

  /** |η| + Σ |ẏ| + |ṡ| Σ |y|: how far a state is from the curves, as a rate. */
  private double mismatch(StanceTerms terms, double slipError) {
    double progressRate = Math.abs(terms.phaseRate()) / (gait.phaseEnd() - gait.phaseStart());
    double sum = Math.abs(slipError);
    for (int row = layout.firstOutputRow(); row < layout.rows(); row++) {
      sum += Math.abs(terms.rate[row]) + progressRate * Math.abs(terms.value[row]);
    }
    return sum;
  }
}
