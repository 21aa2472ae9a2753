package gaitsmith.cli;

import static gaitsmith.cli.Console.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.PaperExperiment.Trial;
import gaitsmith.modeler.internal.text.Names;
import gaitsmith.report.internal.figure.Axis;
import gaitsmith.report.internal.figure.HeatMap;
import gaitsmith.report.internal.page.Section;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.control.Setup;
import gaitsmith.runtime.sim.Outcome;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import java.util.ArrayList;
import java.util.List;

/**
 * Which controller keeps walking as friction falls. Each keeps the gait that it has for μ = 0.3.
 *
 * @param cells by trial, then by entry of {@link #FRICTIONS}
 */
record FrictionMap(List<Trial> trials, List<List<Cell>> cells) {
  /**
   * One walk on one floor.
   *
   * @param admissibleSteps those completed before the first violation
   */
  record Cell(int completedSteps, int admissibleSteps, Outcome outcome) {
    static Cell of(WalkResult result) {
      int completed = result.steps().size();
      int clean = result.violations().isEmpty() ? completed : result.violations().get(0).step() - 1;
      return new Cell(completed, clean, result.outcome());
    }
  }

  static final List<Double> FRICTIONS =
      List.of(0.30, 0.26, 0.22, 0.20, 0.18, 0.16, 0.14, 0.10, 0.05);

  private static final double FLOOR_SPEED = 0.1;
  private static final int STEPS = 20;

  static FrictionMap of(List<Trial> trials) {
    return new FrictionMap(
        trials,
        trials.stream()
            .map(trial -> FRICTIONS.parallelStream().map(mu -> walk(trial.walker(), mu)).toList())
            .toList());
  }

  private static Cell walk(LoadedWalker walker, double mu) {
    Setup setup = walker.setup().withTerrain(Terrain.level(new SmoothFloor(mu, FLOOR_SPEED)));
    return Cell.of(new Simulator(walker.model(), setup).walk(STEPS));
  }

  ObjectNode json() {
    ObjectNode json = Json.object().put("steps", STEPS).put("floorSpeed", FLOOR_SPEED);
    json.set("mu", Json.list(FRICTIONS, Json::number));
    ObjectNode controllers = json.putObject("controllers");
    for (int i = 0; i < trials.size(); i++) {
      controllers.set(
          trials.get(i).key(),
          Json.list(
              cells.get(i),
              cell ->
                  Json.object()
                      .put("completedSteps", cell.completedSteps())
                      .put("admissibleSteps", cell.admissibleSteps())
                      .put("outcome", Names.of(cell.outcome()))));
    }
    return json;
  }

  String text() {
    StringBuilder text =
        new StringBuilder(
            format("As friction falls: admissible / completed steps of %d%n  %-29s", STEPS, "μ"));
    FRICTIONS.forEach(mu -> text.append(format("%7.2f", mu)));
    for (int i = 0; i < trials.size(); i++) {
      text.append(format("%n  %-29s", trials.get(i).title()));
      cells
          .get(i)
          .forEach(
              cell ->
                  text.append(format("%7s", cell.admissibleSteps() + "/" + cell.completedSteps())));
    }
    return text.toString();
  }

  Section section() {
    List<HeatMap.Cell> places = new ArrayList<>();
    for (int row = 0; row < trials.size(); row++) {
      for (int column = 0; column < FRICTIONS.size(); column++) {
        Cell cell = cells.get(row).get(column);
        places.add(
            new HeatMap.Cell(
                column, row, cell.admissibleSteps(), cell.outcome() != Outcome.COMPLETED));
      }
    }
    HeatMap map =
        new HeatMap(
            "friction-map",
            "Admissible steps of " + STEPS,
            new Axis("μ", ""),
            FRICTIONS.stream().map(mu -> format("%.2f", mu)).toList(),
            new Axis("", ""),
            trials.stream().map(Trial::title).toList(),
            new Axis("Admissible steps", ""),
            places);
    return new Section(
        "As friction falls",
        "Each controller keeps its gait for μ = 0.3 and walks on one smooth floor. A cell counts the steps before the first violation; a cross marks a walk that did not finish.",
        List.of(),
        List.of(map),
        List.of());
  }
}
