package gaitsmith.cli;

import static gaitsmith.report.internal.files.Text.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.models.FiveLinkSlip;
import gaitsmith.report.internal.files.Text;
import gaitsmith.report.internal.scene.Overlay;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.sim.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Uses the reports as a reader would, in headless Chromium. */
class ReportBrowserTest extends BrowserTestBase {
  private static final String CURSOR = "$('#torques .cursor').getBoundingClientRect().x";

  @Test
  void aWalkIn3dTurnsAndZoomsAndSharesItsCursor() {
    open(PHONE, "walk", "scout", "--steps", 4, "--slope", "2deg", "--patch", "from_x=0.2,mu=0.4");
    JsonNode start = browser.evaluate(PICTURE);
    String cursor = "$('#friction .cursor').getBoundingClientRect().x";
    double left = number(cursor);
    browser.drag("canvas", 100, 180);
    JsonNode turned = browser.evaluate(PICTURE);
    assertNotEquals(start, turned);
    browser.wheel("canvas", -120);
    browser.await(PICTURE + " !== " + turned);
    browser.click(".views button");
    assertEquals(start, browser.evaluate(PICTURE));

    JsonNode dot = browser.evaluate("$('#footprints .dot').style.transform");
    scrub(1);
    assertTrue(shows(Overlay.FORCE) && shows(0xBFE0F5), "the force, and the patch");
    assertTrue(text(".readout").contains("μ 0.4"), text(".readout"));
    assertTrue(number(cursor) > left + 200);
    assertNoPlotIsBlank();
    JsonNode square =
        browser.evaluate(
            "[[0, 0], [1, 1]].map((at) => echarts.getInstanceByDom($('#footprints .chart')).convertToPixel('grid', at))");
    assertEquals(
        square.at("/1/0").asDouble() - square.at("/0/0").asDouble(),
        square.at("/0/1").asDouble() - square.at("/1/1").asDouble(),
        1);
    assertNotEquals(dot, browser.evaluate("$('#footprints .dot').style.transform"));
  }

  @Test
  void backLeavesTheControlsInStep() {
    open(LAPTOP, "walk", "compass", "--steps", 6);
    browser.click(".scrub");
    browser.click(".span option[value='1']");
    browser.leaveAndGoBack();
    browser.await("$('.chart text')");
    assertEquals(number(CLOCK), number("$('.scrub').valueAsNumber"), 0.01);
    double shown =
        number("echarts.getInstanceByDom($('#normal-force .chart')).getOption().xAxis[0].max");
    assertEquals(4, number("Number($('.span').value)"));
    assertEquals(number("4 / 6 * $('.scrub').max"), shown, 0.01);
  }

  @Test
  void playMovesTheRobotAndScrubbingMovesTheCursor() {
    double duration = open(LAPTOP, "walk", "seven-link-slip", "--steps", 4).get("time").asDouble();
    assertEquals("SevenLinkSlip walked 4 steps, all admissible.", text("h1"));
    JsonNode still = browser.evaluate(PICTURE);
    double left = browser.evaluate(CURSOR).asDouble();

    browser.click(".speed option[value='0.1']");
    browser.click(".play");
    browser.await(CLOCK + " > 0.03");
    browser.click(".play");
    assertEquals("Play", text(".play"));
    assertNotEquals(still, browser.evaluate(PICTURE));

    scrub(1);
    double right = browser.evaluate(CURSOR).asDouble();
    browser.click(".scrub");
    assertEquals(duration / 2, browser.evaluate(CLOCK).asDouble(), 0.03);
    assertTrue(right - left > 400);
    assertEquals((left + right) / 2, browser.evaluate(CURSOR).asDouble(), 6);

    scrub(0);
    assertEquals(still, browser.evaluate(PICTURE));
    browser.click("#torques .chart");
    assertEquals(duration / 2, browser.evaluate(CLOCK).asDouble(), 0.2);
  }

  @Test
  void thePlotsShowTheRunsNumbers() {
    JsonNode json = open(LAPTOP, "walk", "seven-link-slip", "--steps", 2);
    String values =
        "echarts.getInstanceByDom($('#%s .chart')).getOption().series.flatMap((s) => s.data.map((p) => p[1]))";
    assertEquals(
        json.get("peakTorque").asDouble(),
        browser
            .evaluate("Math.max(..." + values.formatted("torques") + ".map(Math.abs))")
            .asDouble(),
        0.01);
    assertEquals(
        json.at("/steps/1/time").asDouble(),
        browser.evaluate(values.formatted("step-time") + "[1]").asDouble(),
        1e-5);
    assertTrue(text("#torques text").contains("u (N·m)"));
    assertTrue(
        text("dl div")
            .contains("λ eliminated" + Text.number(json.get("minClosedLoopSigma").asDouble(), 4)));
    assertTrue(
        text("#slip-error text").contains("4.21e-5|4.22e-5|4.23e-5|4.24e-5|4.25e-5"),
        text("#slip-error text"));
  }

  @Test
  void aPushsBandLetsThePointerThrough() {
    open(LAPTOP, "walk", "seven-link-slip", "--steps", 2, "--push", "time=0.2,duration=1,base_x=1");
    browser.await("$('#torques .push:not([hidden])')");
    browser.click("#torques .chart");
    assertEquals(0.7, number(CLOCK), 0.1);
  }

  @Test
  void aMomentJustBeforeTouchdownShowsTheFrameBeforeTheImpact() {
    JsonNode json = open(LAPTOP, "walk", "compass", "--steps", 3);
    int linked =
        (int)
            number(
                "$$('.panel .moment').findIndex((link) => link.previousSibling.textContent.includes('before touchdown'))");
    browser.evaluate("$$('.panel .moment')[" + linked + "].click()");
    long step = Math.round(number(CLOCK) / json.at("/steps/0/time").asDouble());
    assertTrue(text(".readout").startsWith("Step " + step + " "), text(".readout"));
  }

  @Test
  void aFallInTheFirstStepIsShownWithItsCause() {
    open(PHONE, "walk", "seven-link-slip", "--control", "law=slip-off");
    assertTrue(text(".wrong dd").matches("at 0.*centre of pressure.*: it fell"), text(".wrong dd"));
    assertEquals("", text(".stopped"));
    scrub(1);
    assertNotEquals("", text(".stopped"));
  }

  @Test
  void theSpikeAtTheEndOfAFallLeavesTheRestReadable() {
    JsonNode json =
        open(LAPTOP, "walk", "five-link-slip", "--push", "time=1.2,duration=0.2,base_x=300");
    double force =
        browser
            .evaluate(
                "echarts.getInstanceByDom($('#normal-force .chart')).getOption().series[0].data[0][1]")
            .asDouble();
    List<Double> forces = new ArrayList<>();
    new Simulator(new FiveLinkSlip(), FiveLinkSlip.setup())
        .walk(1, sample -> forces.add(sample.contactForce()[WalkerLayout.NORMAL]));
    assertEquals(forces.get(0), force, 0.5);
    scrub(1);
    String chart = "echarts.getInstanceByDom($('#torques .chart'))";
    browser.await(chart + ".getOption().xAxis[0].min > 0");
    double top = browser.evaluate(chart + ".convertFromPixel({yAxisIndex: 0}, 10)").asDouble();
    double spike =
        number(
            "Math.max(..."
                + chart
                + ".getOption().series.flatMap((s) => s.data.map((p) => Math.abs(p[1]) || 0)))");
    assertTrue(0 < top && top < spike / 100, "the axis ends at " + top);
    assertTrue(json.get("peakTorque").asDouble() < top);
    String peak = text(".panel div").replaceFirst(".*Peak torque([^|]*).*", "$1");
    assertTrue(peak.matches("[\\d.]+ N·m, by \\w+ at [\\d.]+ s"), peak);
    assertTrue(Double.parseDouble(peak.split(" ", -1)[0]) < top, peak);
  }

  @Test
  void aLongRunPlaysToItsLastStep() {
    open(PHONE, "walk", "compass", "--steps", 100);
    scrub(0.49);
    assertTrue(text(".readout").startsWith("Step 30 "), text(".readout"));
    scrub(0.51);
    assertTrue(text(".readout").startsWith("Step 71 "), text(".readout"));
    scrub(1);
    assertEquals("Step 100 · no slip, slope 3°", text(".readout"));
    assertNoPlotIsBlank();
  }

  @Test
  void namesStayText() throws IOException {
    open(PHONE, "stability", ReportFilesTest.awkwardWalker(folder));
    assertTrue(text("h1").startsWith(ReportFilesTest.AWKWARD + " has a stable"), text("h1"));
    assertTrue(text("#torques .legend button").startsWith(ReportFilesTest.AWKWARD + "|"));
    browser.evaluate(
        "echarts.getInstanceByDom($('#torques .chart')).dispatchAction({type: 'showTip', x: 150, y: 80})");
    browser.await("$('#torques .chart').textContent.includes('</script>')");
    assertEquals(0, browser.evaluate("$$('img').length").asInt());
    assertTrue(
        browser
            .evaluate("$('#hypotheses').getBoundingClientRect().right <= innerWidth")
            .asBoolean());
  }

  @Test
  void thePapersRivalsPlaySideBySide() throws IOException {
    JsonNode json = SharedPaper.JSON;
    open(LAPTOP, Path.of(json.get("report").asText()));
    assertTrue(Files.size(page) < 5_000_000);
    assertEquals(
        json.get("surrogate").size() + json.get("rigidBody").size(),
        browser.evaluate("$$('canvas').length").asInt());
    assertTrue(
        text("#table-1 td")
            .startsWith(
                "Successful steps|"
                    + json.at("/surrogate/openLoop/completedSteps")
                    + "|50|29|50|"));
    for (String figure : List.of("slip-level", "pre-impact-speed", "slip-error", "hip-path")) {
      assertNotEquals("", text("#surrogate-" + figure + " text"), figure);
    }
    assertTrue(text("#friction-map b").contains("No-slip gait"));
    assertTrue(
        text("#surrogate-pre-impact-speed figcaption").endsWith("(the paper's Fig. 1, middle)"));
    assertTrue(text("#rigid-body-hip-path figcaption").endsWith("(as the paper's Fig. 2)"));
    assertEquals(
        text("#section-rigid-body .scene figcaption"),
        text("#rigid-body-controllers td:first-child"));
    assertEquals(0, number("$$('#rigid-body-controllers td:empty').length"));
    browser.click(".wrong .moment");
    assertEquals(json.at("/rigidBody/openLoop/violations/0/time").asDouble(), number(CLOCK), 0.006);
    String dot = "$('#surrogate-pre-impact-speed .dot').style.transform";
    JsonNode before = browser.evaluate(dot);
    scrub(0.5);
    assertNotEquals(before, browser.evaluate(dot));
    assertTrue(text(".stopped figcaption").contains("Open loop"));
    scrub(1);
    assertNoPlotIsBlank();
    assertEquals(
        0,
        number("$$('.table').filter((table) => table.scrollHeight > table.clientHeight).length"));

    open(PHONE, page);
    browser.click("#rivals tr:nth-last-child(2) .moment, #rivals tr:last-child .moment");
    String rival =
        "$$('.scene').find((scene) => scene.firstChild.textContent === document.activeElement.closest('tr').firstChild.textContent).getBoundingClientRect()";
    assertTrue(number(rival + ".top") >= 0 && number(rival + ".bottom") <= number("innerHeight"));
  }
}
