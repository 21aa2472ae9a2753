package gaitsmith.workbench.sweep;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.modeler.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Does a sweep's points on several threads, and logs each as it ends.
 *
 * @param model where the error is if a point's numbers are refused
 */
record SweepRunner(SweepTask task, SweepLog log, Location model) {
  /** Stops at the first point that throws. */
  void run(List<List<Double>> points, int threads, Consumer<String> progress)
      throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    AtomicInteger done = new AtomicInteger();
    List<Future<?>> pending = new ArrayList<>();
    try {
      for (List<Double> point : points) {
        pending.add(
            pool.submit(
                () -> {
                  SweepRow row = runAndLog(point);
                  int count = done.incrementAndGet();
                  progress.accept(
                      format("%d/%d %s: %s", count, points.size(), point, row.outcome()));
                }));
      }
      for (Future<?> each : pending) {
        each.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    } finally {
      // An interrupt would close the file under a row, so the points in hand are left to finish.
      pending.forEach(each -> each.cancel(false));
      pool.shutdown();
      pool.awaitTermination(1, TimeUnit.HOURS);
    }
  }

  private SweepRow runAndLog(List<Double> point) {
    SweepRow row = model.attribute(() -> task.run(point));
    log.add(row);
    return row;
  }
}
