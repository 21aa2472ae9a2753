package gaitsmith.runtime.onboard;

import gaitsmith.runtime.channel.Channels;
import gaitsmith.runtime.onboard.Sensors.Channel;
import gaitsmith.runtime.snapshot.Snapshot;
import gaitsmith.runtime.snapshot.Stateful;
import java.util.List;

/** Which number of a sample was last to blame, and what it was. */
final class Fault implements Stateful {
  /** For a fault of a whole channel. */
  static final int WHOLE = -1;

  private static final List<Channel> CHANNELS = List.of(Channel.values());

  Channel signal = Channel.TIME;
  int part = WHOLE;
  double value;

  /** Notes the blame, and returns the condition. */
  Condition blame(Condition condition, Channel channel, int index, double number) {
    signal = channel;
    part = index;
    value = number;
    return condition;
  }

  /** Such as "joint-positions of left_knee". */
  String signalName(List<String> joints) {
    String name = Channels.spell(signal);
    if (part == WHOLE || signal == Channel.TIME) {
      return name;
    }
    return signal.isByJoint() ? name + " of " + joints.get(part) : name + "[" + part + "]";
  }

  @Override
  public void exchange(Snapshot snapshot) {
    signal = snapshot.exchange(signal, CHANNELS);
    part = snapshot.exchange(part);
    value = snapshot.exchange(value);
  }
}
