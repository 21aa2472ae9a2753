package gaitsmith.workbench.sweep;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A share of a sweep's points, for one of several machines: every {@code count}th point.
 *
 * @param index of the first point, from 1 to {@code count}
 */
public record Shard(int index, int count) {
  /** Every point. */
  public static final Shard ALL = new Shard(1, 1);

  /** Checks the index. */
  public Shard {
    if (index < 1 || index > count) {
      throw new IllegalArgumentException(
          "a shard's index is from 1 to " + count + ", not " + index);
    }
  }

  <T> List<T> select(List<T> points) {
    return IntStream.range(0, points.size())
        .filter(i -> i % count == index - 1)
        .mapToObj(points::get)
        .toList();
  }
}
