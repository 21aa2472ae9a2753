package gaitsmith.runtime.channel;

import gaitsmith.runtime.internal.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * Channels, and where each gets its numbers. Add them once; {@link #read} then fills a row on each
 * tick, and allocates nothing.
 */
public final class Channels {
  private final List<Channel> channels = new ArrayList<>();
  private final List<IntToDoubleFunction> sources = new ArrayList<>();
  private int width;

  /** Adds one number. */
  public void add(String name, String unit, DoubleSupplier source) {
    add(name, unit, List.of(), part -> source.getAsDouble());
  }

  /** Adds a number for each part. The source takes the part's place. */
  public void add(String name, String unit, List<String> parts, IntToDoubleFunction source) {
    add(new Channel(name, unit, parts, List.of()), source);
  }

  /** Adds one of an enum's constants, whose states are spelt as {@link #spell} does. */
  public <E extends Enum<E>> void add(String name, Class<E> type, Supplier<E> source) {
    List<E> constants = List.of(type.getEnumConstants());
    List<String> states = constants.stream().map(Channels::spell).toList();
    add(new Channel(name, "", List.of(), states), part -> constants.indexOf(source.get()));
  }

  /** Adds any channel. Its name must be new. */
  public void add(Channel channel, IntToDoubleFunction source) {
    if (has(channel.name())) {
      throw new IllegalArgumentException("there is a channel '" + channel.name() + "' already");
    }
    channels.add(channel);
    sources.add(source);
    width += channel.width();
  }

  /** Adds each of some other channels whose name is new. */
  public void addMissing(Channels others) {
    for (int k = 0; k < others.channels.size(); k++) {
      if (!has(others.channels.get(k).name())) {
        add(others.channels.get(k), others.sources.get(k));
      }
    }
  }

  private boolean has(String name) {
    return channels.stream().anyMatch(channel -> channel.name().equals(name));
  }

  /** OUT_OF_RANGE is out-of-range. */
  public static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** In the order of a row. */
  public List<Channel> list() {
    return Collections.unmodifiableList(channels);
  }

  /** The length of a row. */
  public int width() {
    return width;
  }

  /** Fills a row with every channel's present numbers. */
  public void read(double[] row) {
    Vectors.requireLength("row", row, width);
    int at = 0;
    for (int k = 0; k < channels.size(); k++) {
      IntToDoubleFunction source = sources.get(k);
      for (int part = 0; part < channels.get(k).width(); part++) {
        row[at++] = source.applyAsDouble(part);
      }
    }
  }
}
