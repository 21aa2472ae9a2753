package gaitsmith.benchmarks;

import gaitsmith.codegen.Generator;
import gaitsmith.modeler.Base;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.dynamics.ContactModel;
import gaitsmith.runtime.model.DifferentiableModel;
import gaitsmith.runtime.model.RobotModel;
import gaitsmith.runtime.model.RobotState;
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
    List<Contact> contacts =
        subject
            .feet()
            .filter(any -> args[0].equals("feet"))
            .map(Subject.Feet::contacts)
            .orElse(List.of());
    RobotModel model =
        subject.compile(
            new Generator().withDerivatives(args[0].equals("derivatives")).withContacts(contacts));
    CheckedState state = CheckedState.of(subject, model.coordinates());
    try (Peer pinocchio = Peer.pinocchio(subject, state)) {
      switch (args[0]) {
        case "derivatives" -> {
          int first = subject.base() == Base.FLOATING ? RobotState.JOINTS : 0;
          print(subject, Call.derivatives((DifferentiableModel) model, state, first), pinocchio);
        }
        case "feet" -> {
          if (model instanceof ContactModel standing) {
            print(subject, Call.onFeet(standing, state), pinocchio);
          }
        }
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
      peer.requireSame(call.rival(), call.checked().get());
      Turns.Rival ours = Turns.warm(Turns.of(call.timed()));
      List<Turns.Timing> timings = Turns.race(List.of(ours, peer.rival(call.rival())));
      Table.row(
          subject.label(),
          call.name(),
          Table.number(timings.get(0).nanos(), 0),
          Table.number(Turns.bytesPerCall(ours), 0),
          Table.withRatio(timings.get(1).nanos(), timings.get(1).ratio()));
    }
  }
}
