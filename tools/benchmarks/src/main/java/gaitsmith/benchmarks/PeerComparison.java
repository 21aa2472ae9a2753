package gaitsmith.benchmarks;

import gaitsmith.modeler.Base;
import gaitsmith.runtime.model.DifferentiableModel;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyModel;
import java.util.List;

/** One robot's generated code beside each peer's, once the peer has given the same numbers. */
final class PeerComparison {
  private PeerComparison() {}

  /**
   * Takes a part's name and FILE:BASE, and prints that robot's rows. Each robot has a JVM of its
   * own, as it would in an app, so that HotSpot sees one model.
   */
  public static void main(String[] args) {
    Subject subject = Subject.parse(args[1]);
    RobotModel model = subject.compile(args[0].equals("derivatives"), false);
    CheckedState state = CheckedState.of(subject, model.coordinates());
    try (Peer pinocchio = Peer.pinocchio(subject, state)) {
      switch (args[0]) {
        case "derivatives" -> {
          int first = subject.base() == Base.FLOATING ? RobotState.JOINTS : 0;
          print(subject, Call.derivatives((DifferentiableModel) model, state, first), pinocchio);
        }
        case "feet" ->
            subject
                .feet()
                .ifPresent(
                    feet ->
                        print(
                            subject, Call.onFeet((WholeBodyModel) model, state, feet), pinocchio));
        case "casadi" -> {
          try (Peer casadi = Peer.casadi(subject, state)) {
            print(subject, Call.dynamics(model, state), casadi);
          }
        }
        default -> print(subject, Call.dynamics(model, state), pinocchio);
      }
    }
  }

  private static void print(Subject subject, List<Call> calls, Peer peer) {
    for (Call call : calls) {
      peer.requireSame(call.name(), call.checked().get());
      Turns.Rival ours = Turns.warm(Turns.of(call.timed()));
      List<Turns.Timing> timings = Turns.race(List.of(ours, peer.rival(call.name())));
      Table.row(
          subject.label(),
          call.name(),
          Table.number(timings.get(0).nanos(), 0),
          Table.number(Turns.bytesPerCall(ours), 0),
          Table.withRatio(timings.get(1).nanos(), timings.get(1).ratio()));
    }
  }
}
