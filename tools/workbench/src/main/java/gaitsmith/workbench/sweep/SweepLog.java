package gaitsmith.workbench.sweep;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.internal.text.Limits;
import gaitsmith.modeler.internal.text.Location;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.modeler.internal.text.TextFiles;
import gaitsmith.workbench.internal.CsvCell;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A sweep's CSV file. Each row reaches the disk as soon as its point is done, so a sweep that is
 * killed loses only the points in hand. Rows hold numbers and plain words, and need no quoting.
 */
final class SweepLog implements AutoCloseable {
  private final Location where;
  private final FileChannel channel;
  private final String header;
  private final int axes;
  private final int measures;
  private final String run;
  private final Map<List<Double>, SweepRow> rows = new HashMap<>();

  /**
   * Opens or makes the file, and reads the rows that it has.
   *
   * @param run a digest of all that decides a row but the point, kept in each row's last column
   */
  SweepLog(Path file, List<String> axisNames, List<String> measureNames, String run) {
    where = Location.of(file);
    axes = axisNames.size();
    measures = measureNames.size();
    this.run = run;
    header =
        Stream.of(axisNames, List.of("outcome"), measureNames, List.of("run"))
            .flatMap(List::stream)
            .map(CsvCell::of)
            .collect(Collectors.joining(",", "", "\n"));
    try {
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      channel =
          FileChannel.open(
              file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw failure(e);
    }
    try {
      lock();
      resume();
    } catch (IOException | InputException e) {
      close();
      throw e instanceof IOException cause ? failure(cause) : (InputException) e;
    }
  }

  private void lock() throws IOException {
    boolean locked;
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      locked = false;
    }
    if (!locked) {
      throw where.error("another sweep is writing this file; give each shard its own --out");
    }
  }

  /** A last line without its end was cut short, and is done again. Nothing else is ever removed. */
  private void resume() throws IOException {
    byte[] bytes = Channels.newInputStream(channel).readNBytes(Limits.FILE_BYTES + 1);
    if (bytes.length > Limits.FILE_BYTES) {
      throw where.error("the file is too large to be a sweep's; choose another --out");
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (header.startsWith(text)) {
      channel.truncate(0);
      append(header);
      return;
    }
    List<String> lines =
        text.substring(0, text.lastIndexOf('\n') + 1).replaceFirst("^\uFEFF", "").lines().toList();
    if (lines.isEmpty() || !lines.get(0).equals(header.strip())) {
      throw where.atLine(1).error("these are not this sweep's columns; choose another --out");
    }
    for (int i = 1; i < lines.size(); i++) {
      // Shards that were joined with cat repeat the header.
      if (!lines.get(i).isBlank() && !lines.get(i).equals(lines.get(0))) {
        remember(parse(lines.get(i), where.atLine(i + 1)));
      }
    }
    int whole = bytes.length;
    while (bytes[whole - 1] != '\n') {
      whole--;
    }
    channel.truncate(whole);
  }

  private SweepRow parse(String line, Location at) {
    String[] cells = line.split(",", -1);
    if (cells.length != axes + measures + 2) {
      throw at.error("expected " + (axes + measures + 2) + " cells, but found " + cells.length);
    }
    if (!cells[cells.length - 1].equals(run)) {
      throw at.error(
          "this row is from a sweep of another model, or with other options; choose another --out");
    }
    String outcome = Names.require("outcome", cells[axes], SweepRow.OUTCOMES, at);
    try {
      return new SweepRow(numbers(cells, 0, axes), numbers(cells, axes + 1, measures), outcome);
    } catch (NumberFormatException e) {
      throw at.error("a cell that should be a number is not");
    }
  }

  private static double[] numbers(String[] cells, int first, int count) {
    return Arrays.stream(cells, first, first + count)
        .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
        .toArray();
  }

  private void remember(SweepRow row) {
    rows.put(Arrays.stream(row.at()).boxed().toList(), row);
  }

  synchronized Optional<SweepRow> row(List<Double> point) {
    return Optional.ofNullable(rows.get(point));
  }

  synchronized void add(SweepRow row) {
    try {
      append(String.join(",", cells(row.at()), row.outcome(), cells(row.values()), run) + "\n");
    } catch (IOException e) {
      throw failure(e);
    }
    remember(row);
  }

  private static String cells(double[] values) {
    return Arrays.stream(values).mapToObj(CsvCell::of).collect(Collectors.joining(","));
  }

  private void append(String line) throws IOException {
    ByteBuffer bytes = StandardCharsets.UTF_8.encode(line);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
    channel.force(false);
  }

  private InputException failure(IOException e) {
    return where.error("cannot write it: " + TextFiles.reason(e));
  }

  @Override
  public synchronized void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
