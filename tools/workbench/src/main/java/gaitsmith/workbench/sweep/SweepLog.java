package gaitsmith.workbench.sweep;

import gaitsmith.modeler.InputException;
import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.workbench.internal.Csv;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A sweep's CSV file. Each row reaches the disk as soon as its point is done, so a sweep that is
 * killed loses only the points in hand.
 */
final class SweepLog implements AutoCloseable {
  /** A spreadsheet keeps 15 digits, so points are matched in fewer. */
  private static final MathContext MATCHED = new MathContext(12);

  private final Location where;
  private final FileChannel channel;
  private final List<String> names;
  private final String header;
  private final int axes;
  private final int measures;
  private final String run;
  private final Map<List<Double>, SweepRow> rows = new HashMap<>();
  private SweepColumns columns;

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
    names =
        Stream.of(axisNames, List.of("outcome"), measureNames, List.of("cause", "run"))
            .flatMap(List::stream)
            .map(Csv::text)
            .toList();
    columns = SweepColumns.plain(names.size());
    header = columns.write(names);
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

  /** A last line that was cut short is done again. Nothing else is ever removed. */
  private void resume() throws IOException {
    byte[] bytes = Channels.newInputStream(channel).readNBytes(InputLimits.FILE_BYTES + 1);
    if (bytes.length > InputLimits.FILE_BYTES) {
      throw where.error("the file is too large to be a sweep's; choose another --out");
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    if (header.startsWith(text)) {
      channel.truncate(0);
      append(header);
      return;
    }
    List<String> lines = text.replaceFirst("^\uFEFF", "").lines().toList();
    columns = findColumns(lines.isEmpty() ? "" : lines.get(0));
    int ended = bytes.length;
    while (ended > 0 && bytes[ended - 1] != '\n' && bytes[ended - 1] != '\r') {
      ended--;
    }
    boolean cutShort =
        ended < bytes.length && lines.size() > 1 && !isWhole(lines.get(lines.size() - 1));
    for (int i = 1; i < lines.size() - (cutShort ? 1 : 0); i++) {
      // Shards that were joined with cat repeat the header.
      if (!columns.isBlank(lines.get(i)) && !lines.get(i).equals(lines.get(0))) {
        remember(parse(lines.get(i), where.atLine(i + 1)));
      }
    }
    if (cutShort) {
      channel.truncate(ended);
    } else if (ended < bytes.length) {
      append("\n");
    }
  }

  private SweepColumns findColumns(String firstLine) {
    Set<String> later = new HashSet<>(Set.of("cause"));
    SweepTask.SIZING.forEach(measure -> later.add(measure.name()));
    return SweepColumns.find(firstLine, names, i -> i > axes && later.contains(names.get(i)))
        .orElseThrow(
            () ->
                where.atLine(1).error("these are not this sweep's columns; choose another --out"));
  }

  private boolean isWhole(String line) {
    return columns
        .read(line)
        .filter(cells -> cells.get(cells.size() - 1).length() >= run.length())
        .isPresent();
  }

  private SweepRow parse(String line, Location at) {
    List<String> cells =
        columns
            .read(line)
            .orElseThrow(
                () -> at.error("expected " + columns.width() + " cells, as the header has"));
    if (!cells.get(cells.size() - 1).equals(run)) {
      throw at.error(
          "this row is from a sweep of another model, or with other options; choose another --out");
    }
    String outcome = Names.require("outcome", cells.get(axes), SweepRow.OUTCOMES, at);
    String cause = cells.get(axes + 1 + measures);
    try {
      return new SweepRow(
          numbers(cells, 0, axes), numbers(cells, axes + 1, measures), outcome, cause);
    } catch (NumberFormatException e) {
      throw at.error("a cell that should be a number is not");
    }
  }

  private double[] numbers(List<String> cells, int first, int count) {
    return cells.subList(first, first + count).stream().mapToDouble(columns::number).toArray();
  }

  private static List<Double> key(Stream<Double> point) {
    return point
        .map(x -> Double.isFinite(x) ? new BigDecimal(x, MATCHED).doubleValue() : x)
        .toList();
  }

  private void remember(SweepRow row) {
    rows.put(key(Arrays.stream(row.at()).boxed()), row);
  }

  synchronized Optional<SweepRow> row(List<Double> point) {
    return Optional.ofNullable(rows.get(key(point.stream())))
        .map(row -> SweepRow.of(point, row.outcome(), row.cause(), row.values()));
  }

  synchronized void add(SweepRow row) {
    List<String> cells = new ArrayList<>(cells(row.at()));
    cells.add(row.outcome());
    cells.addAll(cells(row.values()));
    cells.add(row.cause());
    cells.add(run);
    try {
      append(columns.write(cells));
    } catch (IOException e) {
      throw failure(e);
    }
    remember(row);
  }

  private static List<String> cells(double[] values) {
    return Arrays.stream(values).mapToObj(Csv::number).toList();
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
