package gaitsmith.modeler.internal.derive;

import gaitsmith.modeler.internal.mechanism.Mechanism;
import gaitsmith.runtime.model.WholeBodyModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The elimination tree of D. It is the robot's own, unless mimic joints or a motor that drives
 * several coordinates tie branches together.
 *
 * @param parents see {@link WholeBodyModel#parents}
 * @param carriers see {@link WholeBodyModel#carriers}
 */
public record CoordinateTree(List<Integer> parents, List<Integer> carriers) {
  static CoordinateTree of(Symbols symbols) {
    Mechanism mechanism = symbols.mechanism;
    // By coordinate: the earlier ones that D couples it to.
    BitSet[] coupled = new BitSet[symbols.q.length];
    for (int i = 0; i < coupled.length; i++) {
      coupled[i] = new BitSet();
      for (int j = 0; j < i; j++) {
        coupled[i].set(j, !symbols.rotors[i][j].is(0));
      }
    }
    for (int body = 0; body < mechanism.size(); body++) {
      coupleAll(movers(mechanism, body), coupled);
    }
    // Eliminating a coordinate couples all that it was coupled to.
    for (int i = coupled.length - 1; i >= 0; i--) {
      coupleAll(coupled[i], coupled);
    }
    return new CoordinateTree(
        Arrays.stream(coupled).map(CoordinateTree::last).toList(),
        symbols.description.frames().stream()
            .map(link -> last(movers(mechanism, mechanism.link(link).body())))
            .toList());
  }

  /** The coordinates that move a body. */
  private static BitSet movers(Mechanism mechanism, int body) {
    BitSet movers = new BitSet();
    for (int b = body; b >= 0; b = mechanism.body(b).parent()) {
      movers.set(mechanism.body(b).coordinate());
    }
    return movers;
  }

  /** Couples the last of some coordinates to the others. Its elimination will couple those. */
  private static void coupleAll(BitSet coordinates, BitSet[] coupled) {
    int last = last(coordinates);
    if (last >= 0) {
      coupled[last].or(coordinates.get(0, last));
    }
  }

  private static int last(BitSet coordinates) {
    return coordinates.length() - 1;
  }
}
