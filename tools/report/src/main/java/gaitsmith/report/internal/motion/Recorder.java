package gaitsmith.report.internal.motion;

import gaitsmith.modeler.internal.description.Description;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Sample;
import gaitsmith.runtime.sim.Step;
import gaitsmith.runtime.sim.WalkListener;
import gaitsmith.runtime.sim.WalkResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Follows one run. Every sample goes to CSV; a bounded number is kept for the page, from the first
 * and the last steps, where a walk settles and where it falls.
 */
public final class Recorder implements WalkListener {
  /** So many steps are kept at each end of a long run. */
  private static final int END_STEPS = 30;

  /** About so many numbers of moments go into one page, which keeps it under 5 MB. */
  private static final int NUMBERS_PER_PAGE = 350_000;

  private static final int FEWEST_PER_STEP = 12;

  private final Description description;
  private final WalkingModel model;
  private final Setup setup;
  private final Skeleton skeleton;
  private final RunTables tables;
  private final int momentsPerStep;
  private final List<Moment> current = new ArrayList<>();
  private final List<Moment> first = new ArrayList<>();
  private final Deque<List<Moment>> last = new ArrayDeque<>();

  /**
   * A recorder for one run.
   *
   * @param prefix starts the names of its files
   * @param stepsOnPage how many steps the page will animate, those of rival runs included
   */
  public Recorder(
      Description description,
      WalkingModel model,
      Setup setup,
      ReportFolder folder,
      String prefix,
      int stepsOnPage) {
    this.description = description;
    this.model = model.copy();
    this.setup = setup;
    skeleton = new Skeleton(description, model, Skeleton.View.SIDE);
    tables = new RunTables(folder, prefix, model);
    int numbersPerMoment =
        skeleton.pose(new double[model.coordinates().size()]).length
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
    current.add(moment);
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
    List<Moment> kept =
        IntStream.range(0, count)
            .filter(i -> i % stride == 0 || i == count - 1)
            .mapToObj(current::get)
            .toList();
    current.clear();
    if (kept.get(0).step() <= END_STEPS) {
      first.addAll(kept);
    } else {
      last.addLast(kept);
      if (last.size() > END_STEPS) {
        last.removeFirst();
      }
    }
  }

  /** What was kept of the run that gave this result. */
  public Recording finish(String title, WalkResult result) {
    if (!current.isEmpty()) {
      keepStep();
    }
    List<Moment> moments = new ArrayList<>(first);
    last.forEach(moments::addAll);
    if (moments.isEmpty()) {
      moments.add(Moment.atStart(model, setup));
    }
    return new Recording(title, description, model, setup, skeleton, result, moments);
  }
}
