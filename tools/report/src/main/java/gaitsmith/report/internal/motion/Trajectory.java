package gaitsmith.report.internal.motion;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.report.Export;
import gaitsmith.report.internal.files.CsvFile;
import gaitsmith.report.internal.files.McapFile;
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
  private final Optional<McapFile> mcap;

  Trajectory(Columns columns, ReportFolder folder, String prefix) {
    channels = columns.channels();
    csv = folder.stream(prefix + "trajectory.csv", columns.names());
    mcap =
        folder.stream(Export.MCAP, prefix + "trajectory.mcap")
            .map(file -> new McapFile(file, "/run", "gaitsmith.Run", schema()));
  }

  /** MCAP takes every row, and CSV those that are sampled. */
  void add(Row row, boolean sampled) {
    mcap.ifPresent(file -> file.add(row.time(), message(row)));
    if (sampled) {
      csv.ifPresent(file -> file.add(cells(row)));
    }
  }

  void end() {
    mcap.ifPresent(McapFile::end);
  }

  private List<String> cells(Row row) {
    List<String> cells = new ArrayList<>();
    for (Channel channel : channels) {
      for (double value : row.array(channel.name())) {
        cells.add(
            channel.states().isEmpty() ? Csv.number(value) : Csv.text(Row.state(channel, value)));
      }
    }
    return cells;
  }

  private String schema() {
    ObjectNode schema = JsonNodeFactory.instance.objectNode();
    ObjectNode properties = schema.put("type", "object").putObject("properties");
    for (Channel channel : channels) {
      String type = channel.states().isEmpty() ? "number" : "string";
      ObjectNode property = properties.putObject(channel.name()).put("description", channel.unit());
      property.put("type", channel.parts().isEmpty() ? type : "object");
      channel
          .parts()
          .forEach(
              part -> property.withObjectProperty("properties").putObject(part).put("type", type));
    }
    return schema.toString();
  }

  /** A channel with parts is an object. JSON has no NaN, so what does not apply is left out. */
  private String message(Row row) {
    ObjectNode message = JsonNodeFactory.instance.objectNode();
    for (Channel channel : channels) {
      boolean single = channel.parts().isEmpty();
      ObjectNode owner = single ? message : message.putObject(channel.name());
      double[] values = row.array(channel.name());
      for (int i = 0; i < values.length; i++) {
        String key = single ? channel.name() : channel.parts().get(i);
        if (!channel.states().isEmpty()) {
          owner.put(key, Row.state(channel, values[i]));
        } else if (Double.isFinite(values[i])) {
          owner.put(key, values[i]);
        }
      }
    }
    return message.toString();
  }
}
