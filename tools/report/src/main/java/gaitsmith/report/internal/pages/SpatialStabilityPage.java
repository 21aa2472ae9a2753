package gaitsmith.report.internal.pages;

import static gaitsmith.modeler.text.Numbers.format;
import static gaitsmith.report.internal.files.Text.number;

import gaitsmith.design.SpatialDesign;
import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.motion.Recording;
import gaitsmith.report.internal.page.Panel;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.page.Section;
import gaitsmith.report.internal.page.Table;
import gaitsmith.runtime.sim.spatial.Hardware;
import gaitsmith.runtime.sim.spatial.HardwareFigure;
import gaitsmith.runtime.stability.SpatialOrbit;
import gaitsmith.workbench.run.SpatialWalk;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The report of a return map in 3D, or of a design: its verdict, above the page of a walk. */
public final class SpatialStabilityPage {
  private static final String METHOD =
      "The map is of one stride of the whole closed loop: the robot, its hardware and all that the controller remembers, without noise. The gait is stable if every eigenvalue is inside the unit circle. Position and heading are neutral, and are left out.";

  /** A root below this grows under tenfold in the 40 strides for which a push is followed. */
  private static final double DOUBTFUL = 1.06;

  private SpatialStabilityPage() {}

  /** Of an analysis. */
  public static Report of(Optional<SpatialOrbit> found, Recording<SpatialWalk> walk) {
    String title = "Gaitsmith stability: " + walk.title();
    Report plain = SpatialWalkPage.of(walk);
    if (found.isEmpty()) {
      String verdict =
          walk.title()
              + " has no fixed point that Newton's method can find from its walk: no periodic gait.";
      return new Report(title, verdict, false, plain.panels(), plain.sections());
    }
    SpatialOrbit orbit = found.get();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Stability",
        format(
            "a small disturbance %s to %s times its size in each stride",
            orbit.stable() ? "dies away" : "grows", number(orbit.spectralRadius(), 3)));
    facts.put("Plan at the fixed point", PlanFact.of(orbit.designedShare(), walk.run()));
    facts.put(
        "Step",
        format("%.3f s, %.3f m, %.3f m/s", orbit.stepTime(), orbit.stepLength(), orbit.speed()));
    facts.put("Repeats within", format("%.1g rad", orbit.residual()));
    return above(
        plain,
        title,
        verdict(orbit, walk),
        orbit.stable(),
        new Panel("Conclusion", facts, false),
        spectrum("Periodic gait", orbit, List.of()));
  }

  private static String verdict(SpatialOrbit orbit, Recording<SpatialWalk> walk) {
    String verdict = StabilityPage.verdict(walk.title(), orbit.spectralRadius());
    if (PlanFact.hasGaits(walk.run()) && orbit.designedShare() < 1) {
      verdict +=
          orbit.designedShare() == 0
              ? " That is of the reactive plan, and not of its designed gait."
              : " That is of a blend of its designed gait with the reactive plan.";
    }
    return verdict + doubt(orbit.spectralRadius(), walk.run().scenario().hardware());
  }

  /** What to add to the verdict of a root that may be false; otherwise empty. */
  static String doubt(double root, Hardware hardware) {
    return hardware.get(HardwareFigure.DRY_FRICTION) > 0 && root >= 1 && root < DOUBTFUL
        ? " Sticky joints make the map jump, so a root just above 1 may be false: try a long walk, and other seeds."
        : "";
  }

  /** Of a design, with a walk at one of its speeds. */
  public static Report ofDesign(SpatialDesign design, Recording<SpatialWalk> walk) {
    Map<String, String> facts = new LinkedHashMap<>();
    List<List<String>> rows = new ArrayList<>();
    for (SpatialDesign.Checked each : design.gaits()) {
      facts.put(
          number(each.gait().speed(), 6) + " m/s",
          format(
              "steps of %.3f s, work %.3f, effort %.3f, largest eigenvalue %.3f",
              each.gait().stepTime(), each.work(), each.effort(), each.orbit().spectralRadius()));
      rows.add(
          DoubleStream.of(
                  each.gait().speed(),
                  each.gait().stepTime(),
                  each.gait().stepLength(),
                  each.gait().width(),
                  each.gait().friction(),
                  each.work(),
                  each.effort(),
                  each.orbit().spectralRadius())
              .mapToObj(value -> number(value, 3))
              .toList());
    }
    Table gaits =
        new Table(
            "gaits",
            "Designed gaits",
            List.of(
                "Speed, m/s",
                "Step, s",
                "Length, m",
                "Width, m",
                "Least μ",
                "Work",
                "Effort",
                "Largest eigenvalue"),
            rows);
    SpatialOrbit worst =
        design.gaits().stream()
            .map(SpatialDesign.Checked::orbit)
            .max(Comparator.comparingDouble(SpatialOrbit::spectralRadius))
            .orElseThrow();
    return above(
        SpatialWalkPage.of(walk),
        "Gaitsmith design: " + walk.title(),
        format(
            "%s has a stable periodic gait at each speed: the largest eigenvalue has modulus %.4f, below the limit of 1.",
            walk.title(), worst.spectralRadius()),
        true,
        new Panel("Designed gaits", facts, false),
        spectrum(
            format("The least stable gait, at %.2f m/s", worst.speed()), worst, List.of(gaits)));
  }

  private static Section spectrum(String heading, SpatialOrbit orbit, List<Table> leading) {
    String hidden = "unmoved by a push";
    return new Section(
        heading,
        METHOD,
        List.of(),
        leading,
        List.of(Plot.eigenvalues(orbit.eigenvalues(), hidden, orbit.hiddenEigenvalues())),
        List.of(StabilityPage.eigenvalues(orbit.eigenvalues(), hidden, orbit.hiddenEigenvalues())));
  }

  private static Report above(
      Report walk, String title, String verdict, boolean good, Panel panel, Section section) {
    List<Panel> panels = new ArrayList<>(walk.panels());
    panels.add(1, panel);
    List<Section> sections = new ArrayList<>(walk.sections());
    sections.add(0, section);
    return new Report(title, verdict, good, panels, sections);
  }
}
