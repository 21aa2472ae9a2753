package gaitsmith.report.internal.motion;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.scene.Skeleton;
import gaitsmith.runtime.sim.Push;
import gaitsmith.workbench.run.Follower;
import gaitsmith.workbench.run.Row;
import gaitsmith.workbench.run.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows one run of any kind. Its rows stream to files, and the page keeps an {@link Excerpt} of
 * them in blocks: a block is a step where the rows count steps, and otherwise a stretch of time.
 */
public final class Recorder implements Follower {
  /**
   * Seconds between the rows that are kept of a run in 3D, but for those at which it goes wrong.
   */
  static final double INTERVAL = 0.01;

  /** So many blocks are kept at each end of a long run. */
  private static final int END_BLOCKS = 30;

  /** About so many numbers of rows go into one page, which keeps it under 5 MB. */
  private static final int NUMBERS_PER_PAGE = 600_000;

  /** A row's share of those, besides its pose and its torques. */
  private static final int OTHER_NUMBERS = 40;

  private static final int FEWEST_PER_BLOCK = 12;

  private final ReportFolder folder;
  private final String prefix;
  private final boolean spatial;
  private final double firstPush;
  private final Skeleton skeleton;
  private final int mostRows;
  private final List<Row> block = new ArrayList<>();
  private final Excerpt<List<Row>> kept = new Excerpt<>(END_BLOCKS);
  private @Nullable Trajectory trajectory;
  private long lastSample = -1;
  private boolean troubled;

  /** For a page's only run. */
  public Recorder(RobotDescription walker, List<Push> pushes, ReportFolder folder) {
    this(walker, pushes, folder, "", 1);
  }

  /**
   * For one of several.
   *
   * @param prefix starts the names of its files
   * @param share of the page's size, which it may take
   */
  public Recorder(
      RobotDescription walker,
      List<Push> pushes,
      ReportFolder folder,
      String prefix,
      double share) {
    this.folder = folder;
    this.prefix = prefix;
    spatial = walker.isSpatialWalker();
    firstPush = pushes.stream().mapToDouble(Push::time).min().orElse(Double.POSITIVE_INFINITY);
    skeleton = new Skeleton(walker);
    int perRow =
        skeleton.pose(new double[walker.coordinates().size()]).length
            + walker.actuators().size()
            + OTHER_NUMBERS;
    mostRows =
        Math.max(2 * END_BLOCKS * FEWEST_PER_BLOCK, (int) (share * NUMBERS_PER_PAGE / perRow));
  }

  @Override
  public void trouble() {
    troubled = true;
  }

  @Override
  public void accept(Row row) {
    long sample = (long) (row.time() / INTERVAL + 1e-6);
    boolean sampled = !spatial || sample > lastSample || troubled;
    lastSample = sample;
    if (trajectory == null) {
      trajectory = new Trajectory(row.columns(), folder, prefix);
    }
    trajectory.add(row, sampled);
    if (sampled) {
      keep(row);
    }
  }

  private void keep(Row row) {
    if (!block.isEmpty()
        && (spatial
            ? block.size() == mostRows / (2 * END_BLOCKS)
            : row.get("step") > block.get(0).get("step"))) {
      keepBlock();
    }
    block.add(row);
    if (troubled) {
      kept.keepAround(Excerpt.Reason.TROUBLE);
      troubled = false;
    }
    if (row.time() >= firstPush) {
      kept.keepAround(Excerpt.Reason.PUSH);
    }
  }

  private void keepBlock() {
    kept.add(List.copyOf(block));
    block.clear();
  }

  /** About so many rows, at even intervals, and always the two ends. */
  private static List<Row> thinned(List<Row> rows, int most) {
    int count = rows.size();
    int stride = (count - 1) / most + 1;
    return IntStream.range(0, count)
        .filter(i -> i % stride == 0 || i == count - 1)
        .mapToObj(rows::get)
        .toList();
  }

  /** What was kept of this run, which has ended. */
  public <R extends Run> Recording<R> finish(String title, R run) {
    keepBlock();
    Objects.requireNonNull(trajectory).end();
    StepSheet.write(run, folder, prefix);
    List<Row> rows = new ArrayList<>();
    List<Integer> resumptions = new ArrayList<>();
    List<List<List<Row>>> stretches = kept.finish();
    int perStep = mostRows / stretches.stream().mapToInt(List::size).sum();
    for (List<List<Row>> stretch : stretches) {
      if (!rows.isEmpty()) {
        resumptions.add(rows.size());
      }
      stretch.forEach(each -> rows.addAll(spatial ? each : thinned(each, perStep)));
    }
    return new Recording<>(title, run, skeleton, rows, resumptions);
  }
}
