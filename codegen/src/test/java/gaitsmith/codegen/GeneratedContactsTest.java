package gaitsmith.codegen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.InputException;
import gaitsmith.runtime.dynamics.ConstraintSolver;
import gaitsmith.runtime.dynamics.Contact;
import gaitsmith.runtime.dynamics.ContactDynamics;
import gaitsmith.runtime.dynamics.ContactModel;
import gaitsmith.runtime.model.RobotState;
import gaitsmith.runtime.model.WholeBodyTerms;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The generated contact dynamics, against the general code on the same model's terms. */
class GeneratedContactsTest {
  private static final String LEG =
      """
      format: 1
      base: planar
      links:
        trunk: {mass: 5, inertia: 0.1}
        shin: {parent: trunk, joint: knee, at: [0, 0, -0.4], mass: 1, inertia: 0.01}
        foot: {parent: shin, at: [0, 0, -0.4]}
      actuated: [knee]
      frames: [foot]
      """;

  private static ContactModel compile(Path folder, String text, Contact... contacts) {
    Path file = Robots.write(folder, "robot.yaml", text);
    return (ContactModel) new Generator().withContacts(List.of(contacts)).compile(file).model();
  }

  /** Returns whether the stuck contacts' rows were independent. */
  private static boolean compare(ContactModel model, RobotState state, boolean[] stuck) {
    WholeBodyTerms terms = new WholeBodyTerms(model);
    model.evaluate(state, terms);
    ContactDynamics general = new ContactDynamics(terms, model.contacts());
    for (int contact = 0; contact < stuck.length; contact++) {
      if (!stuck[contact]) {
        general.release(contact);
      }
    }
    ConstraintSolver.Result result = general.update();
    double[] u = new Random(1).doubles(terms.inputs(), -5, 5).toArray();
    double[] expected = new double[terms.size()];
    double[] actual = new double[terms.size()];
    double[] wrenches = new double[6 * stuck.length];
    if (!model.contactDynamics(state, stuck, u, actual, wrenches)) {
      assertEquals(ConstraintSolver.Result.REDUNDANT, result);
      assertFalse(model.impact(state, stuck, actual));
      return false;
    }
    general.acceleration(u, expected);
    assertArrayEquals(expected, actual, 1e-7);
    double[] wrench = new double[6];
    for (int contact = 0; contact < stuck.length; contact++) {
      general.wrench(contact, u, wrench);
      assertArrayEquals(wrench, Arrays.copyOfRange(wrenches, 6 * contact, 6 * contact + 6), 1e-7);
    }
    general.impact(expected);
    assertTrue(model.impact(state, stuck, state.v));
    assertArrayEquals(expected, state.v, 1e-9);
    return true;
  }

  @Test
  void everyChoiceOfStuckContactsAgreesAndTwoOnOneLinkAreRefused(@TempDir Path folder) {
    ContactModel model =
        compile(
            folder,
            WholeBodyTest.tree(0),
            Contact.line("l7").at(0.1, -0.05, 0.02),
            Contact.flat("l8").at(0, 0.1, 0),
            Contact.point("l8").at(0.2, 0, 0));
    for (int bits = 0; bits < 8; bits++) {
      boolean[] stuck = {(bits & 1) > 0, (bits & 2) > 0, (bits & 4) > 0};
      assertEquals(bits < 6, compare(model.copy(), WholeBodyTest.state(model, bits), stuck));
    }
  }

  @Test
  void aRobotInAPlaneHoldsOnlyTheRowsInIt(@TempDir Path folder) {
    ContactModel model = compile(folder, LEG, Contact.flat("foot"));
    RobotState state = WholeBodyTest.state(model, 1);
    boolean[] stuck = {true};
    assertTrue(compare(model, state, stuck));

    state.v[3] = Double.NaN;
    assertFalse(model.contactDynamics(state, stuck, new double[1], new double[4], new double[6]));
    assertThrows(
        IllegalArgumentException.class, () -> model.impact(state, new boolean[2], new double[4]));
  }

  @Test
  void aContactMustBeOnOneOfTheFrames(@TempDir Path folder) {
    String message =
        assertThrows(InputException.class, () -> compile(folder, LEG, Contact.flat("fot")))
            .getMessage();
    assertTrue(String.valueOf(message).contains("unknown contact's frame 'fot'"), message);
  }
}
