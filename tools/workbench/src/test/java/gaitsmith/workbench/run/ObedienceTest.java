package gaitsmith.workbench.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.models.Scout;
import gaitsmith.runtime.control.Leg;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.spatial.Command;
import gaitsmith.runtime.sim.spatial.Footstep;
import gaitsmith.runtime.sim.spatial.Progress;
import gaitsmith.runtime.sim.spatial.SpatialResult;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObedienceTest {
  /** A command that began at 1 s, by a robot that took one step in it or none. */
  private static List<Incident> misses(
      Command asked, boolean stepped, double forward, double leftward, double turn) {
    Progress did =
        new Progress(asked, 1, asked.seconds(), asked.seconds() > 3, forward, leftward, turn);
    List<Footstep> steps =
        stepped ? List.of(new Footstep(1, Leg.LEFT, 1.1, 0.3, 0, 0, 0, 0, 0)) : List.of();
    SpatialResult result =
        new SpatialResult(
            Outcome.COMPLETED,
            1 + asked.seconds(),
            List.of(did),
            steps,
            0,
            new SpatialResult.Peak("", 0, 0),
            List.of(),
            Map.of(),
            0);
    return Obedience.misses(result, Scout.setup(), false);
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # seconds, asked,    did,            missed
          5, 0.5,  0,    0,    0.26,  0,    0,    false
          5, 0.5,  0,    0,    0.24,  0,    0,    true
          5, 0.5,  0,    0,    0.76,  0,    0,    true
          5, 0.5,  0,    0,    0.5,   0.3,  0,    true
          5, 0.5,  0,    0,    0.5,   0,    0.4,  true
          5, 0.5,  0.01, 0,    0.5,   0.05, 0.05, false
          5, 0,    -0.1, 0,    0.05,  -0.1, 0,    false
          5, 0,    -0.1, 0,    0,     -0.04, 0,   true
          5, 0,    0,    0.4,  0,     0,    0.19, true
          5, 0,    0,    0,    -0.05, 0,    0,    false
          5, 0,    0,    0,    -0.4,  0,    0,    true
          2, 0.5,  0,    0,    0.1,   0,    0,    false
          3, 0.5,  0,    0,    0.01,  0,    0,    true
          3, 0.5,  0,    0,    -0.19, 0,    0,    true
          3, 0,    -0.2, 0,    0,     -0.1, 0,    false
          1, 0.5,  0,    0,    -0.05, 0,    0,    false
          2, 0.5,  0,    0,    -0.38, 0,    0,    true
          """)
  void aCommandIsMissedByOverHalf(
      double seconds,
      double forward,
      double leftward,
      double turn,
      double didForward,
      double didLeftward,
      double didTurn,
      boolean missed) {
    Command asked = new Command(seconds, forward, leftward, turn);
    assertEquals(missed ? 1 : 0, misses(asked, true, didForward, didLeftward, didTurn).size());
  }

  @Test
  void aRobotThatIsAskedToMoveMustStepOnceItHasHadTheTime() {
    assertTrue(
        misses(new Command(2, 0.5, 0, 0), false, 0, 0, 0).get(0).what().contains("takes no step"));
    assertEquals(List.of(), misses(new Command(0.5, 0.5, 0, 0), false, 0, 0, 0));
    assertEquals(List.of(), misses(Command.stand(5), false, 0, 0, 0));
  }
}
