package gaitsmith.cli;

import static gaitsmith.report.internal.files.Text.number;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.SettingText;
import gaitsmith.report.ReportWriter;
import gaitsmith.report.internal.files.Text;
import gaitsmith.report.internal.scene.Overlay;
import gaitsmith.workbench.catalogue.BundledModels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each kind of page says on its first screen what was done and what went wrong first. */
class WhyBrowserTest extends BrowserTestBase {
  private static final String TIME = "$('.scrub').valueAsNumber";

  /** The words of the panel whose heading starts so, which must be on the first screen. */
  private static String panel(String heading) {
    String panel = "$$('.panel').find((each) => each.textContent.startsWith('" + heading + "'))";
    assertTrue(
        number(panel + ".getBoundingClientRect().bottom + scrollY") < number("innerHeight"),
        heading);
    return browser.evaluate(panel + ".textContent").asText();
  }

  private static void assertHas(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), "no '" + part + "' in: " + text);
    }
  }

  /** Whether a mark of this kind lies under a plot's cursor. */
  private static boolean isMarked(String plot, String kind) {
    browser.evaluate("$('#" + plot + "').scrollIntoView()");
    browser.await("$('#%s .mark.%s:not([hidden])')".formatted(plot, kind));
    return browser
        .evaluate(
            "$$('#%1$s .mark.%2$s').some((mark) => Math.abs(mark.getBoundingClientRect().x - $('#%1$s .cursor').getBoundingClientRect().x) < 1.5)"
                .formatted(plot, kind))
        .asBoolean();
  }

  @Test
  void aPlanarWalkShowsItsPushAndItsFirstViolationAtItsWorst() {
    JsonNode json =
        open(
            PHONE,
            (Object[])
                "walk five-link-slip --steps 6 --push time=1,duration=0.1,base_x=30 --control rate=500 --delay 1 --noise q=0.001,v=0.01"
                    .split(" "));
    JsonNode first = json.at("/violations/0");
    assertHas(
        panel("What was done"),
        "30 N on base_x (forward) at 1 s, for 0.1 s",
        "500 Hz, 2 ms late",
        "q 0.001, v 0.01");
    assertHas(panel("What went wrong"), first.get("detail").asText(), "at worst", "it fell");

    browser.click(".wrong .moment");
    assertEquals(first.get("time").asDouble(), number(TIME), 1e-3);
    assertFalse(shows(Overlay.PUSH));
    assertTrue(isMarked("normal-force", "incident"));
    browser.click(".panel:nth-child(2) .moment");
    assertTrue(shows(Overlay.PUSH));
    assertTrue(isMarked("torques", "push"));
    assertHas(tip("phase-portrait", 0, 0), "Rate of left_hip (rad/s): ", "Time (s): 0.000");
  }

  @Test
  void aLongWalkKeepsTheMomentAtWhichItWentWrong() {
    JsonNode json =
        open(
            LAPTOP,
            "walk",
            "seven-link-slip",
            "--steps",
            80,
            "--push",
            "time=28,duration=0.02,base_z=900",
            "--push",
            "time=32.5,duration=0.01,base_x=0.1");
    assertEquals("completed", json.get("outcome").asText());
    JsonNode first = json.at("/violations/0");
    assertTrue(first.get("step").asInt() > 35 && first.get("step").asInt() < 45, first.toString());
    assertHas(panel("What went wrong"), first.get("detail").asText());
    browser.click(".wrong .moment");
    assertEquals(first.get("time").asDouble(), number(CLOCK), 0.006);
    assertEquals("32.5 s", text(".moment:disabled"), "a push in a step that the page skips");
  }

  @Test
  void aFallIn3dShowsItsPushAndWhatLedToIt() {
    JsonNode json =
        open(
            LAPTOP,
            "walk",
            "scout",
            "--floor",
            "mu=0.1",
            "--delay",
            1,
            "--push",
            "time=0.2,duration=0.3,base_y=400");
    assertHas(panel("What was done"), "μ 0.1", "400 N on base_y (leftward) at 0.2 s", "2 ms late");
    assertHas(panel("What went wrong"), "foot slides on μ 0.1", "it fell");
    assertHas(panel("Figures"), "before the fall", "N·m, by ", "First slide", "Fastest slip");
    assertHas(text("p"), "The true μ is", "Slip is a");
    String sideways =
        "Math.max(...echarts.getInstanceByDom($('#speed .chart')).getOption().series[2].data.filter((p) => p[0] < %s).map((p) => Math.abs(p[1])))";
    assertTrue(number(sideways.formatted(0.2)) < 0.05, "the push shows before it comes");
    assertTrue(number(sideways.formatted(0.7)) > 0.5);
    assertFalse(shows(Overlay.PUSH));
    browser.click(".wrong .moment");
    assertTrue(number(TIME) >= 0.2 && number(TIME) < 0.5, "during the push");
    assertTrue(shows(Overlay.PUSH));
    assertTrue(isMarked("slip", "incident"));
    browser.click("h1 .moment");
    assertEquals(json.get("time").asDouble(), number(TIME), 0.011);
    assertNotEquals("", text(".stopped"));
  }

  @Test
  void theGroundIsDrawnWithEachPlannedFoothold() {
    open(PHONE, "walk", "scout", "--ground", "stairs,count=1,from=0.5", "--seen", "--steps", 6);
    assertHas(panel("What was done"), "m high, x from 0.5", "; seen");
    assertFalse(shows(Overlay.FOOTHOLD));
    boolean planned = false;
    for (double time = 1; time < 1.5 && !planned; time += 0.1) {
      browser.evaluate(
          "$('.scrub').value = " + time + ", $('.scrub').dispatchEvent(new Event('input'))");
      planned = shows(Overlay.FOOTHOLD);
    }
    assertTrue(planned);
  }

  @Test
  void aReplayShowsWhenItsSensorsFailedAndItsTorquesParted() {
    Path log = folder.resolve("flight.log");
    List<String> lines = new ArrayList<>(ControlLines.WALK.subList(0, 200));
    lines.set(100, lines.get(100).replaceFirst("\"q\":\\[[^,]*", "\"q\":[100"));
    ControlLines.send(lines, "scout", "--record", log);
    open(PHONE, "replay", log, "--walking", "height=0.68");
    assertHas(panel("What was done"), "flight.log", "500 Hz");
    assertHas(
        panel("What went wrong"),
        "torques part from the log's",
        "left_hip_yaw",
        "(out-of-range), so the supervisor keeps its last command");
    assertHas(text(".panel"), "N·m, by ");
    browser.click(".wrong div:nth-child(2) .moment");
    assertEquals(0.2, number(CLOCK), 0.011);
    assertTrue(shows(Overlay.FORCE));
    assertTrue(isMarked("speed", "incident"));
    assertHas(text("#speed .mode"), "walking");
    String prints = "echarts.getInstanceByDom($('#footprints .chart')).getOption().series";
    assertTrue(number(prints + "[0].data.length") >= 4 && number(prints + "[1].data.length") >= 4);
  }

  @Test
  void anOrbitThatIsNotAdmissibleSaysSoAndAnEigenvalueReadsWhole() {
    JsonNode json = open(LAPTOP, "stability", "rabbit", "--floor", "no-slip,mu=0.1");
    assertHas(text("h1"), "cannot walk", "friction coefficient");
    assertHas(panel("Conclusion"), "says nothing of a robot");
    assertHas(panel("What went wrong"), "friction coefficient");
    String real = Text.number(json.at("/eigenvalues/0/0").asDouble(), 4);
    assertHas(
        tip("eigenvalues", 0, 0), "Real part: " + real, "Imaginary part: 0", "Modulus: " + real);
  }

  @Test
  void aHypothesisThatFailsHasItsConclusion() {
    JsonNode json = open(PHONE, "stability", "five-link-slip");
    assertFalse(json.get("theorem1").asBoolean());
    assertHas(panel("Conclusion"), "dies away.", "Neither applies", "their verdict stands");
    assertHas(text("#hypotheses td"), "|no|", "Theorems 1 and 2 do not apply");
  }

  private void openBeside(String file, Object... command) {
    Stream<Object> place = Stream.of("--out", folder.resolve(file), "--report", folder, "--json");
    open(
        PHONE,
        Path.of(
            Cli.run(Stream.concat(Stream.of(command), place).toArray())
                .json()
                .get("report")
                .asText()));
  }

  @Test
  void aDesignShowsTheFloorThatItIsForAndItsConclusion() {
    openBeside("slow.yaml", "design", "rabbit", "--speed", 0.4, "--floor", "no-slip,mu=0.6");
    assertHas(panel("What was done"), "no slip up to μ 0.6");
    assertHas(panel("Conclusion"), "dies away.");
    assertHas(tip("eigenvalues", 0, 0), "Modulus: 0.");
  }

  @Test
  void aDesignThatFoundNoGaitSaysWhatItMissed() {
    RobotDescription walker =
        RobotDescription.read(BundledModels.path("rabbit"))
            .withControl(new SettingText("--control", "rate=1000"))
            .withWalking(new SettingText("--walking", "lift=0.04"));
    try (ReportWriter writer = new ReportWriter(folder, "design", List.of())) {
      open(
          PHONE,
          writer.noGait(walker, 1, "No gait was found.", List.of("clearance", "friction")).write());
    }
    assertHas(panel("What went wrong"), "clearance; friction");
    assertHas(panel("What was done"), "no slip up to μ 0.7", "1000 Hz, 1 ms late", "lift 0.04");
  }

  @Test
  void aSweepTellsSuccessFromFailureAndWhy() {
    openBeside(
        "walks.csv",
        "sweep",
        "seven-link-slip",
        "--steps",
        2,
        "--over",
        "mu=0.1,0.3",
        "--over",
        "slope=0,0.5deg");
    assertHas(panel("What went wrong"), "inadmissible", "mu 0.1, slope 0°", "centre of pressure");
    assertEquals("0.5|0|", text("#map-outcome b"));
    assertEquals(
        0,
        number(
            "$$('#points td').filter((cell) => /\\d{5}/.test(cell.textContent.replace(/\\b0\\.0*/g, ''))).length"));
    String colours = "new Set($$('.grid %s').map((cell) => cell.style.background))";
    assertEquals(1, number(colours.formatted(".failed") + ".size"));
    assertFalse(
        browser
            .evaluate(colours.formatted("i:not(.failed)") + ".has($('.failed').style.background)")
            .asBoolean());
    browser.hover("#map-outcome .failed", 5, 5);
    assertHas(text("#map-outcome .readout"), "centre of pressure");
  }
}
