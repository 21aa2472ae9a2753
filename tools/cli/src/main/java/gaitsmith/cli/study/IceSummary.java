package gaitsmith.cli.study;

import static gaitsmith.cli.console.Console.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import gaitsmith.cli.console.Json;
import gaitsmith.workbench.paper.IceRival;
import gaitsmith.workbench.paper.IceStudy;

/** The comparison on ice as JSON and as a table. */
final class IceSummary {
  private IceSummary() {}

  static ObjectNode json(IceStudy study) {
    ObjectNode json = Json.object().put("seeds", study.seeds());
    ObjectNode controllers = json.putObject("controllers");
    for (IceRival rival : IceRival.values()) {
      controllers.set(rival.key(), Json.list(study.of(rival), IceSummary::json));
    }
    return json;
  }

  private static JsonNode json(IceStudy.Cell cell) {
    ObjectNode json = Json.object().put("mu", cell.friction()).put("upright", cell.upright());
    json.set("speed", Json.number(cell.speed()));
    return json.set("slid", Json.number(cell.slid()));
  }

  static String text(IceStudy study) {
    StringBuilder text =
        new StringBuilder(
            format(
                "Of %d seeds: how many stay up, their m/s, and the cm slid%n%-46s",
                study.seeds(), "  μ"));
    IceStudy.FRICTIONS.forEach(friction -> text.append(format("%14.2f", friction)));
    for (IceRival rival : IceRival.values()) {
      text.append(format("%n  %-44s", rival.title()));
      for (IceStudy.Cell cell : study.of(rival)) {
        long upright = Math.round(cell.upright() * study.seeds());
        text.append(
            upright == 0
                ? format("%14d", 0)
                : format("%5d %4.2f %3.0f", upright, cell.speed(), 100 * cell.slid()));
      }
    }
    return text.toString();
  }
}
