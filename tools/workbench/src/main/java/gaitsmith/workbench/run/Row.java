package gaitsmith.workbench.run;

import gaitsmith.runtime.channel.Channel;
import java.util.Arrays;

/** One moment of a run. */
public record Row(Columns columns, double[] values) {
  public double time() {
    return get("time");
  }

  /** NaN where it does not apply, and in a run that has no such column. */
  public double get(String column) {
    int place = columns.place(column);
    return place < 0 ? Double.NaN : values[place];
  }

  /** All of a channel's numbers. */
  public double[] array(String channel) {
    int first = columns.place(channel);
    return Arrays.copyOfRange(
        values, first, first + columns.channel(channel).orElseThrow().width());
  }

  /** Which of its states a channel is in; empty in a run that has no such channel. */
  public String state(String channel) {
    return columns.channel(channel).map(found -> state(found, get(channel))).orElse("");
  }

  /** The state that a number stands for; empty if it stands for none. */
  public static String state(Channel channel, double value) {
    return value >= 0 && value < channel.states().size() ? channel.states().get((int) value) : "";
  }
}
