package gaitsmith.report;

import gaitsmith.modeler.InputException;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.page.Report;
import java.nio.file.Path;

/**
 * A result with its page, which is not written yet. So a failure to write does not lose the result.
 *
 * @param <T> what the page shows
 */
public final class Page<T> {
  private final T result;
  private final Report report;
  private final ReportFolder folder;

  Page(T result, Report report, ReportFolder folder) {
    this.result = result;
    this.report = report;
    this.folder = folder;
  }

  public T result() {
    return result;
  }

  /** The result in one sentence. */
  public String verdict() {
    return report.verdict();
  }

  /** That, and the rest of the page's first screen, as plain text. */
  public String summary() {
    return report.summary();
  }

  /**
   * Writes the page and its exports. Call it before the {@link ReportWriter} is closed.
   *
   * @return the page's absolute path
   * @throws InputException if a file cannot be written
   */
  public Path write() {
    folder.create();
    return report.write(folder).toAbsolutePath().normalize();
  }
}
