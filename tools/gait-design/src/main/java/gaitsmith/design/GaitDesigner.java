package gaitsmith.design;

import gaitsmith.design.internal.Search;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.WalkingModel;
import java.util.function.Consumer;

/**
 * Finds a stable, admissible gait of low effort at a given speed, from the model alone.
 *
 * <pre>{@code
 * Design design = new GaitDesigner(new MyBiped(), MyBiped.setup()).design(0.7);
 * new Simulator(new MyBiped(), design.setup()).walk(50);
 * }</pre>
 *
 * <p>The gait is for the setup's gains, control rate, limits and goals, and for its terrain's slope
 * and first floor. Any gait that the setup has is ignored, unless {@link #fromItsGait} is used. The
 * same input gives the same gait. A designer keeps a copy of the model and does not change, so
 * threads may share it.
 */
public final class GaitDesigner {
  private final WalkingModel model;
  private final Setup setup;
  private final Search.Options options;

  /** A designer for the model as its parameters are now. */
  public GaitDesigner(WalkingModel model, Setup setup) {
    this(model, setup, new Search.Options(false, false, 0));
  }

  private GaitDesigner(WalkingModel model, Setup setup, Search.Options options) {
    this.model = model.copy();
    this.setup = setup;
    this.options = options;
  }

  /**
   * A designer whose gaits all land sliding, on a floor that can both hold the foot and let it go.
   * Otherwise slides are planned only where no gait is found that keeps the foot stuck. They can
   * take much less effort, but forgive less error in the floor's friction.
   */
  public GaitDesigner withSlides() {
    return new GaitDesigner(
        model, setup, new Search.Options(true, options.fromGait(), options.delay()));
  }

  /**
   * A designer whose first attempt starts from the setup's gait. After a small change of speed,
   * floor or goals, that finds a gait of the same family.
   */
  public GaitDesigner fromItsGait() {
    return new GaitDesigner(
        model, setup, new Search.Options(options.mustSlide(), true, options.delay()));
  }

  /** A designer for torques that come this many ticks of the setup's control rate late. */
  public GaitDesigner withDelay(int ticks) {
    return new GaitDesigner(
        model, setup, new Search.Options(options.mustSlide(), options.fromGait(), ticks));
  }

  /** {@link #design(double, Consumer)}, in silence. */
  public Design design(double speed) throws NoGaitException {
    return design(speed, line -> {});
  }

  /**
   * Optimises a step, tunes its feedback, and checks the result with the simulator.
   *
   * @param speed the mean speed along the floor, in m/s
   * @param progress is given a line of text at each stage
   * @throws IllegalArgumentException if the speed is not positive, or the model's outputs and slip
   *     constraint cannot hold a gait on this floor. {@link ModelFile#suitedToFloor} mends those.
   */
  public Design design(double speed, Consumer<String> progress) throws NoGaitException {
    if (!(speed > 0 && Double.isFinite(speed))) {
      throw new IllegalArgumentException("the speed must be positive, not " + speed);
    }
    Search.Result result = new Search(model, setup, speed, options, progress).run();
    if (result instanceof Search.Found found) {
      return new Design(found.setup().withTerrain(setup.terrain()), found.report());
    }
    throw new NoGaitException(((Search.Missed) result).unmet());
  }
}
