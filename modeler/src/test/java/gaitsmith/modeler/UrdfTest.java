package gaitsmith.modeler;

import static gaitsmith.modeler.Texts.joint;
import static gaitsmith.modeler.Texts.link;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.graph.Expr;
import gaitsmith.modeler.internal.graph.Interpreter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that other tools have had with URDF, each with its small input and the right answer. */
class UrdfTest {
  private static final String PIVOT = joint("pivot", "base", "arm", "<axis xyz='0 1 0'/>");
  private static final String ARM = link("arm", 2, "xyz='0 0 -1'", 1, 1, 1);

  @TempDir Path folder;

  private static double inertia(Description description) {
    return Texts.at(Equations.of(description).massMatrix(), Map.of("q", new double[] {0.4}))[0];
  }

  private void assertRefused(String body, int line, String cause) {
    Problem problem =
        assertThrows(InputException.class, () -> Texts.urdf(folder, body)).problems().get(0);
    assertTrue(
        problem.file().endsWith("robot.urdf")
            && problem.line() == line
            && problem.cause().contains(cause),
        problem.toString());
  }

  @Test
  void theInertialRotationIsNotTransposed() {
    String body =
        joint("j", "base", "arm", "<axis xyz='1 1 0'/>")
            + link("arm", 1, "rpy='0 0 " + Math.PI / 6 + "'", 1, 2, 2.5);
    assertEquals(1.0669873, inertia(Texts.urdf(folder, body)), 1e-7);
  }

  @Test
  void anImpossibleInertiaLoadsWithAWarning() {
    Description description = Texts.urdf(folder, PIVOT + link("arm", 1, "", 0, 1.33, 0));
    assertEquals(1.33, inertia(description), 1e-15);
    assertTrue(description.warnings().get(0).cause().contains("link 'arm'"));
  }

  @Test
  void rotorInertiaComesFromTheDescriptionAndNotFromATransmission() {
    Description bare =
        Texts.urdf(
            folder, PIVOT + ARM + "<transmission><motorInertia>0.01</motorInertia></transmission>");
    assertEquals(3, inertia(bare), 1e-15);
    assertTrue(bare.warnings().get(0).cause().contains("rotor_inertia"));
    Description geared =
        Texts.yaml(
            folder,
            "format: 1\nrobot: robot.urdf\nactuated: {pivot: {gear: 50, rotor_inertia: 1e-3}}");
    assertEquals(3 + 2.5, inertia(geared), 1e-14);
    assertEquals(50, Equations.of(geared).inputMatrix()[0][0].value());
  }

  @Test
  void aDescriptionCanTurnALinksZeroPose() {
    Texts.urdf(
        folder,
        joint("pivot", "base", "arm", "<axis xyz='0 1 0'/>")
            + link("arm", 1, "xyz='0 0 1'", 1, 1, 1));
    Description turned =
        Texts.yaml(folder, "format: 1\nrobot: robot.urdf\nlinks: {arm: {rpy: [0, 90 deg, 0]}}");
    assertArrayEquals(
        new double[] {Math.cos(0.3), 0, -Math.sin(0.3)},
        Texts.at(
            new Expr[][] {Equations.of(turned).centreOfMass()}, Map.of("q", new double[] {0.3})),
        1e-15);
  }

  @Test
  void anEmptyLeafIsFound() {
    Description description =
        Texts.urdf(folder, PIVOT + ARM + joint("wrist", "arm", "hand", "") + "<link name='hand'/>");
    assertEquals(OptionalInt.of(1), Equations.of(description).masslessCoordinate());
    assertTrue(Equations.singularity(description, 1).cause().contains("'wrist'"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,5", "NaN", "1.5f", "0x10", "Infinity", "1e999", "", "1 2"})
  void numbersThatJavaWouldAcceptAreRefused(String mass) {
    assertRefused(PIVOT + "\n" + link("arm", mass, "", 1, 1, 1), 3, "not a finite number");
  }

  @Test
  void xacroIsRefusedOnlyWhereItIsLeftUnexpanded() {
    Path file =
        Texts.file(
            folder,
            "x.urdf",
            "<robot xmlns:xacro='http://ros.org/wiki/xacro'><link name='base'/>"
                + PIVOT
                + ARM
                + "</robot>");
    assertEquals(3, inertia(Equations.load(file, Optional.empty())), 1e-15);
    assertRefused(PIVOT + link("arm", 1, "xyz='0 0 ${h/2}'", 1, 1, 1), 2, "run xacro");
    assertRefused(PIVOT + ARM + "\n<xacro:foot/>", 3, "run xacro");
  }

  @Test
  void whatRosToleratesLoads() {
    String text =
        "<!-- a -- b -->\n<?xml version='1.0'?>\n<robot><!------><link name='base'/>"
            + PIVOT
            + ARM
            + "<sensor:x/></robot>";
    assertEquals(
        3, inertia(Equations.load(Texts.file(folder, "x.urdf", text), Optional.empty())), 1e-15);
  }

  @Test
  void anEntityNeverReachesAFile() {
    Path secret = Texts.file(folder, "secret.txt", "hidden");
    Path file =
        Texts.file(
            folder,
            "x.urdf",
            "<!DOCTYPE robot [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>\n<robot>&e;</robot>");
    String message =
        assertThrows(InputException.class, () -> Equations.load(file, Optional.empty()))
            .getMessage();
    assertTrue(message.contains(":1: a DOCTYPE") && !message.contains("hidden"), message);
  }

  @Test
  void whatIsNoTreeIsRefused() {
    assertRefused(PIVOT, 2, "unknown link 'arm'");
    assertRefused(PIVOT + ARM + "\n" + ARM, 3, "a second link named 'arm'");
    assertRefused(PIVOT + ARM + "\n<link name='stray'/>", 3, "'stray'");
    assertRefused(PIVOT + ARM + "\n" + joint("again", "base", "arm", ""), 3, "closed loops");
    assertRefused(ARM + joint("self", "arm", "arm", ""), 2, "form a loop");
    assertRefused(ARM + joint("j", "base", "arm", "<axis xyz='0 0 0'/>"), 2, "without a direction");
    assertRefused(ARM + joint("j", "base", "arm", "<mimic joint='j'/>"), 2, "mimics itself");
    assertRefused(
        ARM + joint("j", "base", "arm", "<origin xzy='0 0 1'/>"), 2, "did you mean 'xyz'");
    assertRefused(PIVOT + link("arm", -1, "", 1, 1, 1), 2, "negative mass");
    assertRefused("<a>".repeat(100) + "</a>".repeat(100), 2, "nested");
  }

  @Test
  void coriolisIsTheChristoffelMatrix() {
    String body =
        joint("one", "base", "a", "<axis xyz='0 0 1'/>")
            + link("a", 1, "xyz='1 0 0'", 0, 0, 0)
            + joint("two", "a", "b", "<origin xyz='1 0 0'/><axis xyz='0 0 1'/>")
            + link("b", 1, "xyz='1 0 0'", 0, 0, 0);
    Map<String, double[]> state =
        Map.of("q", new double[] {0.3, Math.PI / 2}, "v", new double[] {1, 2});
    assertArrayEquals(
        new double[] {-2, -3, 1, 0},
        Texts.at(Equations.of(Texts.urdf(folder, body)).coriolisMatrix(), state),
        1e-14);
  }

  @Test
  void theBiasIsTheClassicalAcceleration() {
    Description description =
        Texts.yaml(
            folder,
            "format: 1\nlinks:\n  base: {}\n  arm: {parent: base, joint: j, axis: z, inertia: 1}\n  tip: {parent: arm, at: [1, 0, 0]}");
    Map<String, double[]> state = Map.of("q", new double[] {0}, "v", new double[] {2});
    assertArrayEquals(
        new double[] {-4, 0, 0},
        Interpreter.evaluate(Equations.of(description).bias("tip"), state),
        1e-15);
  }
}
