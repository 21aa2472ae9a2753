package gaitsmith.workbench.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.Edit;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.InputException;
import gaitsmith.workbench.catalogue.BundledModels;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SweepGridTest {
  private static final RobotDescription WALKER =
      RobotDescription.read(BundledModels.path("compass"))
          .with(Edit.set("parameters.mu", Map.of("value", 1, "tunable", true)));

  @Test
  void refusesAnAxisThatCouldMeanAParameter() {
    InputException refusal =
        assertThrows(
            InputException.class,
            () -> SweepGrid.parse(List.of("mu=0.3"), SweepGrid.PLANAR, WALKER, List.of()));
    assertTrue(refusal.getMessage().contains("rename the parameter"));
    assertEquals(
        List.of("slope"),
        SweepGrid.parse(List.of("slope=0"), SweepGrid.PLANAR, WALKER, List.of()).names());
  }
}
