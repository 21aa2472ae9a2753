package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FrictionMapTest {
  @Test
  void slipControlStaysAdmissibleOnFloorsWhereTheRivalDoesNot() {
    List<Long> floors =
        Stream.of("noSlipGait", "controlled")
            .map(key -> SharedPaper.JSON.at("/frictionMap/controllers/" + key))
            .map(
                row ->
                    row.findValues("admissibleSteps").stream()
                        .filter(steps -> steps.asInt() == 20)
                        .count())
            .toList();
    assertTrue(0 < floors.get(0) && floors.get(0) < floors.get(1), floors.toString());
  }
}
