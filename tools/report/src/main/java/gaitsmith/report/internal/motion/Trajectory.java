package gaitsmith.report.internal.motion;

import gaitsmith.report.internal.files.CsvFile;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.runtime.channel.Channel;
import gaitsmith.workbench.internal.Csv;
import gaitsmith.workbench.run.Columns;
import gaitsmith.workbench.run.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Streams a run's rows to the files that are wanted. */
final class Trajectory {
  private final List<Channel> channels;
  private final Optional<CsvFile> csv;

  Trajectory(Columns columns, ReportFolder folder, String prefix) {
    channels = columns.channels();
    csv = folder.stream(prefix + "trajectory.csv", columns.names());
  }

  void add(Row row) {
    csv.ifPresent(file -> file.add(cells(row)));
  }

  private List<String> cells(Row row) {
    List<String> cells = new ArrayList<>();
    for (Channel channel : channels) {
      for (int part = 0; part < channel.width(); part++) {
        double value = row.values()[cells.size()];
        cells.add(
            channel.states().isEmpty() || !(value >= 0)
                ? Csv.number(value)
                : channel.states().get((int) value));
      }
    }
    return cells;
  }
}
