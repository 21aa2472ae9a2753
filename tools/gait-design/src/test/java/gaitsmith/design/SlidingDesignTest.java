package gaitsmith.design;

import static gaitsmith.runtime.contact.ContactMode.SLIDING_BACKWARD;
import static gaitsmith.runtime.contact.ContactMode.SLIDING_FORWARD;
import static gaitsmith.runtime.contact.ContactMode.STUCK;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.models.Rabbit;
import gaitsmith.models.SevenLinkNoSlip;
import gaitsmith.runtime.contact.ContactMode;
import gaitsmith.runtime.contact.CoulombFloor;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.model.State;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.Step;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Gaits that slide and stick by turns, judged by the events that the simulator finds. */
class SlidingDesignTest {
  @Test
  void weakMotorsOnIceGetAGaitThatSlidesWhereNoneSticks() throws NoGaitException {
    WalkingModel model = new SevenLinkNoSlip();
    Setup ice = Gaits.on(SevenLinkNoSlip.setup(), new CoulombFloor(0.1, 0.1));
    List<String> progress = new ArrayList<>();
    Design design =
        new GaitDesigner(model, Gaits.limited(model, ice, 25)).design(0.6, progress::add);

    assertEquals(5, progress.stream().filter(line -> line.contains("not met")).count());
    Gaits.assertWalks(model, design.setup(), 0.6);
    assertEquals(List.of(SLIDING_FORWARD, STUCK), modes(model, design.setup()));
    assertTrue(design.report().orbit().step().slip() > 0.05);
  }

  @Test
  void theReturnMapThroughThreeSpellsPredictsHowAnErrorFades() throws NoGaitException {
    WalkingModel model = new Rabbit();
    Setup ice = Gaits.on(Rabbit.setup(), new CoulombFloor(0.1, 0.1));
    Design design = new GaitDesigner(model, ice).withSlides().design(0.6);
    Gaits.assertWalks(model, design.setup(), 0.6);
    assertEquals(List.of(SLIDING_FORWARD, STUCK, SLIDING_BACKWARD), modes(model, design.setup()));

    double[] faster = design.report().orbit().preImpact().stacked();
    for (int i = faster.length / 2; i < faster.length; i++) {
      faster[i] *= 1.001;
    }
    List<Step> steps =
        new Simulator(model, design.setup())
            .walkFromTouchdown(State.unstack(faster), 10, sample -> {})
            .steps();
    double period = design.report().orbit().step().time();
    double fading = (steps.get(9).time() - period) / (steps.get(8).time() - period);
    assertEquals(design.report().orbit().spectralRadius(), Math.abs(fading), 0.01);
  }

  @Test
  void slidesNeedAFloorThatLetsGo() {
    GaitDesigner designer = new GaitDesigner(new Rabbit(), Rabbit.setup()).withSlides();
    Exception refusal = assertThrows(IllegalArgumentException.class, () -> designer.design(0.6));
    assertTrue(String.valueOf(refusal.getMessage()).contains("both stick and slide"));
  }

  private static List<ContactMode> modes(WalkingModel model, Setup setup) {
    List<ContactMode> modes = new ArrayList<>();
    new Simulator(model, setup)
        .walk(
            1,
            sample -> {
              if (modes.isEmpty() || modes.get(modes.size() - 1) != sample.contactMode()) {
                modes.add(sample.contactMode());
              }
            });
    return modes;
  }
}
