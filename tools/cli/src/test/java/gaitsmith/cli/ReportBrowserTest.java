package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.models.FiveLinkSlip;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.files.Text;
import gaitsmith.runtime.model.WalkerLayout;
import gaitsmith.runtime.sim.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the reports as a reader would, in headless Chromium. */
class ReportBrowserTest {
  private static final int LAPTOP = 1366;
  private static final int PHONE = 360;
  private static final String PICTURE = "$('canvas').toDataURL()";
  private static final String CURSOR = "$('#torques .cursor').getBoundingClientRect().x";
  private static final String CLOCK = "parseFloat($('.clock').value)";

  private static Browser browser;

  @TempDir Path folder;
  private Path page;

  @BeforeAll
  static void start() throws IOException {
    Optional<Path> chromium = Browser.find("chromium", "chromium-browser", "google-chrome");
    Optional<Path> driver = Browser.find("chromedriver");
    if (chromium.isPresent() && driver.isPresent()) {
      browser = new Browser(chromium.get(), driver.get());
    } else {
      String missing =
          "chromium and chromedriver are not on the PATH; on Debian, install chromium-driver";
      assertNotEquals("true", System.getenv("CI"), missing);
      System.err.println("Skipping the reports' browser test: " + missing);
    }
  }

  @BeforeEach
  void requireBrowser() {
    assumeTrue(browser != null, "no browser");
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void thePageWasQuietAndOfflineAndFitted() {
    if (page != null) {
      assertEquals(List.of(), browser.console());
      assertEquals(
          List.of(page.toUri().toString()),
          browser.requests().stream().filter(url -> !url.startsWith("data:")).toList());
      assertTrue(
          browser.evaluate("document.documentElement.scrollWidth <= innerWidth").asBoolean());
    }
  }

  private JsonNode open(int width, Object... command) {
    JsonNode json =
        Cli.run(
                Stream.concat(
                        Stream.of(command),
                        Stream.of("--out", folder, "--export", "none", "--json"))
                    .toArray())
            .json();
    open(width, Path.of(json.get("report").asText()));
    return json;
  }

  private void open(int width, Path file) {
    page = file;
    browser.open(page, width);
    browser.await("$$('.chart').every((chart) => chart.querySelector('text'))");
  }

  private static void scrub(double share) {
    browser.evaluate(
        "$$('.scrub').forEach((s) => { s.value = s.max * "
            + share
            + "; s.dispatchEvent(new Event('input')); })");
  }

  private static String text(String selector) {
    return browser
        .evaluate("$$('" + selector + "').map((each) => each.textContent).join('|')")
        .asText();
  }

  @Test
  void aWalkIn3dHasTwoViewsThatFollowTheSlider() {
    open(PHONE, "walk", "scout", "--steps", 4, "--slope", "2deg", "--patch", "from_x=0.2,mu=0.4");
    assertEquals(2, browser.evaluate("$$('canvas').length").asInt());
    JsonNode before = browser.evaluate(PICTURE);
    scrub(1);
    assertNotEquals(before, browser.evaluate(PICTURE));
    assertTrue(text(".readout").contains("μ 0.4"), text(".readout"));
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
  void aFallInTheFirstStepIsShownWithItsCause() {
    open(PHONE, "walk", "seven-link-slip", "--control", "law=slip-off");
    assertTrue(
        text(".failure").matches("Stopped in step 1: it fell. First, .*centre of pressure.*"),
        text(".failure"));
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
    assertTrue(0 < top && top < json.get("peakTorque").asDouble() / 100, "the axis ends at " + top);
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
  void aSweepShowsItsMapAndCurve() {
    open(
        PHONE,
        ReportFilesTest.sweep(1).report().write(new ReportFolder(folder, "sweep", List.of())));
    assertTrue(text(".map text").contains("× failed"));
    assertEquals("succeeded|failed", text(".legend button"));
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
    assertTrue(text("#friction-map text").contains("No-slip gait"));
    String dot = "$('#surrogate-pre-impact-speed .dot').style.transform";
    JsonNode before = browser.evaluate(dot);
    scrub(0.5);
    assertNotEquals(before, browser.evaluate(dot));
    assertTrue(text(".stopped figcaption").contains("Open loop"));
  }
}
