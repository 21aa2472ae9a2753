package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Opens pages in headless Chromium, and holds each to what every page must be. */
abstract class BrowserTestBase {
  static final int LAPTOP = 1366;
  static final int PHONE = 360;
  static final String PICTURE = "$('canvas').toDataURL()";
  static final String CLOCK = "parseFloat($('.clock').value)";

  static Browser browser;

  @TempDir Path folder;
  Path page;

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
  void thePageWasQuietAndOfflineAndFitsBothWidths() {
    if (page != null) {
      // Chromium's software renderer remarks on its own speed.
      assertEquals(
          List.of(),
          browser.console().stream().filter(line -> !line.contains("GPU stall")).toList());
      assertEquals(
          List.of(page.toUri().toString()),
          browser.requests().stream().filter(url -> !url.startsWith("data:")).toList());
      for (int width : List.of(LAPTOP, PHONE)) {
        assertFits(width);
      }
    }
  }

  private static void assertFits(int width) {
    browser.setWidth(width);
    browser.await(
        "innerWidth === "
            + width
            + " && $$('.chart').every((chart) => Math.abs(chart.querySelector('svg').clientWidth - chart.clientWidth) <= 1)");
    assertTrue(
        browser.evaluate("document.documentElement.scrollWidth <= innerWidth").asBoolean(),
        "wider than " + width);
    assertEquals(
        "[]",
        browser
            .evaluate(
                "$$('.table').filter((t) => t.scrollWidth > t.clientWidth).map((t) => t.firstChild.id)")
            .toString(),
        "tables that are cut off at " + width);
    assertEquals(
        "[]",
        browser
            .evaluate(
                "$$('body *').filter((e) => !e.childElementCount && e.textContent.trim() && parseFloat(getComputedStyle(e).fontSize) < 12).map((e) => e.textContent)")
            .toString(),
        "text that is too small at " + width);
  }

  JsonNode open(int width, Object... command) {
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

  void open(int width, Path file) {
    page = file;
    browser.open(page, width);
    browser.await("$$('.chart').every((chart) => chart.querySelector('text'))");
  }

  static void scrub(double share) {
    browser.evaluate(
        "$$('.scrub').forEach((s) => { s.value = s.max * "
            + share
            + "; s.dispatchEvent(new Event('input')); })");
  }

  static String text(String selector) {
    return browser
        .evaluate("$$('" + selector + "').map((each) => each.textContent).join('|')")
        .asText();
  }

  static double number(String expression) {
    return browser.evaluate(expression).asDouble();
  }

  /** Whether the animation has a pixel of this colour. */
  static boolean shows(int colour) {
    String pixels =
        """
        (() => {
          const { width, height } = $('canvas');
          const pen = new OffscreenCanvas(width, height).getContext('2d');
          pen.drawImage($('canvas'), 0, 0);
          return new Uint32Array(pen.getImageData(0, 0, width, height).data.buffer);
        })()""";
    int inMemory = Integer.reverseBytes(colour << 8 | 0xFF);
    return browser
        .evaluate(pixels + ".includes(" + Integer.toUnsignedString(inMemory) + ")")
        .asBoolean();
  }

  /** Each plot against time has a curve over most of the window that it shows. */
  static void assertNoPlotIsBlank() {
    for (JsonNode id : browser.evaluate("$$('.plot:has(.cursor)').map((plot) => plot.id)")) {
      String chart = "echarts.getInstanceByDom($('#" + id.asText() + " .chart'))";
      browser.evaluate("$('#" + id.asText() + "').scrollIntoView()");
      browser.await(
          "(({xAxis: [{min, max}], series}) => series[0].data.at(-1)[0] - series[0].data[0][0] > 0.9 * (max - min))("
              + chart
              + ".getOption()) && $('#"
              + id.asText()
              + " .cursor').getBoundingClientRect().x > $('#"
              + id.asText()
              + " .chart').getBoundingClientRect().right - 40");
    }
  }

  /** Points at a plot's point, and returns the tooltip. */
  static String tip(String plot, int series, int index) {
    String chart = "echarts.getInstanceByDom($('#" + plot + " .chart'))";
    JsonNode at =
        browser.evaluate(
            "%1$s.convertToPixel('grid', %1$s.getOption().series[%2$d].data[%3$d])"
                .formatted(chart, series, index));
    browser.hover("#" + plot + " .chart", at.get(0).asDouble(), at.get(1).asDouble());
    return browser.evaluate("$('#" + plot + " .tip').innerText").asText();
  }
}
