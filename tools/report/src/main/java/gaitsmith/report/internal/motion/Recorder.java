package gaitsmith.report.internal.motion;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.scene.Skeleton;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.SimulationSettings;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.Violation;
import gaitsmith.runtime.sim.WalkListener;
import gaitsmith.runtime.sim.WalkResult;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows one run. Every sample goes to CSV; a bounded number is kept for the page, from the first
 * and the last steps, where a walk settles and where it falls, and around its first push and its
 * first violation.
 */
public final class Recorder implements WalkListener {
  /** So many steps are kept at each end of a long run. */
  private static final int END_STEPS = 30;

  /** About so many numbers of moments go into one page, which keeps it under 5 MB. */
  private static final int NUMBERS_PER_PAGE = 350_000;

  private static final int FEWEST_PER_STEP = 12;

  private final RobotDescription walker;
  private final SimulationSettings settings;
  private final WalkingModel model;

  private final Skeleton skeleton;
  private final RunTables tables;
  private final int momentsPerStep;
  private final List<Moment> current = new ArrayList<>();
  private final Excerpt<List<Moment>> kept = new Excerpt<>(END_STEPS);
  private final Extremes extremes = new Extremes();

  /**
   * A recorder for one run.
   *
   * @param prefix starts the names of its files
   * @param stepsOnPage how many steps the page will animate, those of rival runs included
   */
  public Recorder(
      RobotDescription walker,
      WalkingModel model,
      SimulationSettings settings,
      ReportFolder folder,
      String prefix,
      int stepsOnPage) {
    this.walker = walker;
    this.settings = settings;
    this.model = model.copy();
    skeleton = new Skeleton(walker);
    tables = new RunTables(folder, prefix, model);
    int numbersPerMoment =
        2 * skeleton.pose(new double[model.coordinates().size()]).length / 3
            + 2 * model.actuators().size()
            + 16;
    momentsPerStep = Math.max(FEWEST_PER_STEP, NUMBERS_PER_PAGE / numbersPerMoment / stepsOnPage);
  }

  /** How many steps of a run this long the page animates. */
  public static int stepsShown(int steps) {
    return Math.min(steps, 2 * END_STEPS);
  }

  @Override
  public void sample(Sample sample) {
    Moment moment = Moment.of(sample, model);
    tables.add(moment);
    extremes.add(moment);
    current.add(moment);
    if (settings.pushes().stream().anyMatch(push -> push.time() <= sample.time())) {
      kept.keepAround(Excerpt.Reason.PUSH);
    }
  }

  @Override
  public void violation(Violation violation) {
    kept.keepAround(Excerpt.Reason.TROUBLE);
  }

  @Override
  public void step(Step step) {
    tables.add(step);
    keepStep();
  }

  /** Keeps moments at even intervals, and always the step's two ends. */
  private void keepStep() {
    int count = current.size();
    int stride = (count - 1) / momentsPerStep + 1;
    kept.add(
        IntStream.range(0, count)
            .filter(i -> i % stride == 0 || i == count - 1)
            .mapToObj(current::get)
            .toList());
    current.clear();
  }

  /** What was kept of the run that gave this result. */
  public Recording finish(String title, WalkResult result) {
    if (!current.isEmpty()) {
      keepStep();
    }
    List<Moment> moments = new ArrayList<>();
    kept.finish().forEach(stretch -> stretch.forEach(moments::addAll));
    if (moments.isEmpty()) {
      moments.add(Moment.atStart(model, walker.setup()));
    }
    return new Recording(title, walker, model, settings, skeleton, result, extremes, moments);
  }
}
