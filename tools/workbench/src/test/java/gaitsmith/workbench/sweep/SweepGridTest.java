package gaitsmith.workbench.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SweepGridTest {
  @Test
  void refusesAnAxisThatCouldMeanAParameter() {
    InputException refusal =
        assertThrows(
            InputException.class,
            () -> SweepGrid.parse(List.of("mu=0.3"), SweepGrid.PLANAR, List.of("mu"), List.of()));
    assertTrue(refusal.getMessage().contains("rename the parameter"));
    assertEquals(
        List.of("slope"),
        SweepGrid.parse(List.of("slope=0"), SweepGrid.PLANAR, List.of("mu"), List.of()).names());
  }
}
