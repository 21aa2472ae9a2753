package gaitsmith.workbench.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The first moment at which each column was least, and greatest. NaN is passed over. */
public final class Extremes {
  private @Nullable Row[] least = {};
  private @Nullable Row[] greatest = {};
  private @Nullable Columns columns;

  void add(Row row) {
    double[] values = row.values();
    if (columns == null) {
      columns = row.columns();
      least = new Row[values.length];
      greatest = new Row[values.length];
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        Row low = least[i];
        Row high = greatest[i];
        least[i] = low == null || values[i] < low.values()[i] ? row : low;
        greatest[i] = high == null || values[i] > high.values()[i] ? row : high;
      }
    }
  }

  /** Empty if the column never had a value. */
  public Optional<Row> least(String column) {
    return find(least, column);
  }

  public Optional<Row> greatest(String column) {
    return find(greatest, column);
  }

  private Optional<Row> find(@Nullable Row[] rows, String column) {
    int place = columns == null ? -1 : columns.place(column);
    return place < 0 ? Optional.empty() : Optional.ofNullable(rows[place]);
  }
}
