package gaitsmith.workbench.run;

import gaitsmith.runtime.channel.Channel;
import gaitsmith.runtime.channel.Channels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where each channel's numbers are in a row. A column is named after its channel and its part, as
 * {@code com_x} is.
 */
public final class Columns {
  private final List<Channel> channels;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Channel> byName = new HashMap<>();

  /** Of each column, and of each channel's first. */
  private final Map<String, Integer> places = new HashMap<>();

  Columns(List<Channel> channels) {
    this.channels = List.copyOf(channels);
    for (Channel channel : channels) {
      byName.put(channel.name(), channel);
      places.put(channel.name(), names.size());
      for (String name : names(channel)) {
        places.put(name, names.size());
        names.add(name);
      }
    }
  }

  /** The names of a channel's columns. */
  public static List<String> names(Channel channel) {
    return channel.parts().isEmpty()
        ? List.of(channel.name())
        : channel.parts().stream().map(part -> channel.name() + "_" + part).toList();
  }

  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  public List<Channel> channels() {
    return channels;
  }

  public Optional<Channel> channel(String name) {
    return Optional.ofNullable(byName.get(name));
  }

  /** −1 if the run has no such column. */
  int place(String name) {
    return places.getOrDefault(name, -1);
  }

  /** The present numbers of the channels that these columns were made from. */
  Row read(Channels source) {
    double[] values = new double[names.size()];
    source.read(values);
    return new Row(this, values);
  }
}
