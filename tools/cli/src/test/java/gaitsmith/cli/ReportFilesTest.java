package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.codegen.RobotDescription;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.report.Export;
import gaitsmith.report.internal.figure.HeatMap;
import gaitsmith.report.internal.files.ReportFolder;
import gaitsmith.report.internal.page.Report;
import gaitsmith.report.internal.pages.SweepPage;
import gaitsmith.workbench.catalogue.BundledModels;
import gaitsmith.workbench.sweep.Quantity;
import gaitsmith.workbench.sweep.SweepResult;
import gaitsmith.workbench.sweep.SweepRow;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What the commands write, and where. */
class ReportFilesTest {
  static final String AWKWARD = "=A1,\"</script><img src=x>&{b}";

  @TempDir Path folder;

  /** The three-link walker, with an awkward name for itself and for an actuator. */
  static Path awkwardWalker(Path folder) throws IOException {
    String name = "'" + AWKWARD + "'";
    return Files.writeString(
        folder.resolve("awkward.yaml"),
        Files.readString(BundledModels.path("three-link"))
            .replace("ThreeLink", name)
            .replace(
                "actuated: [left_hip, right_hip]",
                "actuated: {" + name + ": {drives: left_hip}, other: {drives: right_hip}}"));
  }

  /** Three values on each axis. The first point fails with a value, and the last without one. */
  private static SweepPage sweep(int axes) {
    int count = (int) Math.pow(3, axes);
    List<SweepRow> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      double[] at =
          IntStream.range(0, axes)
              .mapToDouble(axis -> 0.1 * (1 + index / (int) Math.pow(3, axis) % 3))
              .toArray();
      boolean failed = i == 0 || i == count - 1;
      rows.add(
          new SweepRow(
              at,
              new double[] {i == count - 1 ? Double.NaN : 100 + i},
              failed ? "fell" : SweepRow.SUCCESS,
              ""));
    }
    List<Quantity> names =
        List.of(new Quantity("mu", ""), new Quantity("speed", "m/s"), new Quantity(AWKWARD, "kg"));
    List<Quantity> measures = List.of(new Quantity("Peak torque", "N·m"));
    return new SweepPage(
        new SweepResult("Walker", names.subList(0, axes), measures, rows, count, count), Map.of());
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
          .sorted()
          .toList();
    }
  }

  private static String svgText(Path file) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(file.toFile())
        .getDocumentElement()
        .getTextContent();
  }

  static List<String> bundledNames() {
    return BundledModels.names();
  }

  @ParameterizedTest
  @MethodSource("bundledNames")
  void everyBundledModelGetsAPageAndItsExports(String model) throws Exception {
    Path page =
        Path.of(
            Cli.run("walk", model, "--steps", 2, "--out", folder, "--json")
                .ok()
                .json()
                .get("report")
                .asText());
    List<Path> linked =
        Pattern.compile("<li><a href=\"(.*?)\"")
            .matcher(Files.readString(page))
            .results()
            .map(link -> folder.resolve(link.group(1)))
            .toList();
    assertEquals(files(folder, "").stream().filter(file -> !file.equals(page)).toList(), linked);
    // The trajectory and the steps and, if it has any, the motors.
    boolean passive = RobotDescription.read(BundledModels.find(model)).actuators().isEmpty();
    assertEquals(passive ? 2 : 3, files(folder, ".csv").size());
    assertTrue(files(folder, ".svg").size() >= 5);
    for (Path svg : files(folder, ".svg")) {
      assertTrue(svgText(svg).matches("(?s).*\\((s|m|m/s|rad|rad/s)\\).*"), svg + " has no unit");
    }
  }

  @Test
  void fiftyStepsMakeOnePageOfUnderFiveMegabytes() throws IOException {
    Cli run = Cli.run("walk", "seven-link-slip", "--out", folder, "--export", "none").ok();
    Path page = folder.resolve("walk-seven-link-slip.html");
    assertEquals(List.of(page), files(folder, ""));
    assertTrue(run.out().strip().endsWith("Report: " + page));
    assertTrue(Files.size(page) < 5_000_000);
  }

  @Test
  void aSecondRunLeavesNoExportOfTheFirstThatItWouldContradict() throws IOException {
    Cli.run("walk", "seven-link-slip", "--control", "law=slip-off", "--out", folder);
    Path exports = folder.resolve("walk-seven-link-slip");
    assertTrue(Files.exists(exports.resolve("violations.csv")));
    Path mine = Files.createFile(exports.resolve("mine.csv"));
    Cli.run("walk", "seven-link-slip", "--steps", 1, "--out", folder, "--export", "csv").ok();
    assertEquals(
        List.of(
            mine,
            exports.resolve("motors.csv"),
            exports.resolve("steps.csv"),
            exports.resolve("trajectory.csv")),
        files(folder, ".csv"));
    assertTrue(Files.exists(exports.resolve("torques.svg")));
  }

  @Test
  void namesStayTextInCsvAndSvg() throws Exception {
    Cli.run("walk", awkwardWalker(folder), "--steps", 1, "--out", folder).ok();
    assertTrue(
        Files.readAllLines(files(folder, "trajectory.csv").get(0))
            .get(0)
            .contains(",\"u_=A1,\"\"</script><img src=x>&{b}\",u_other,"));
    assertTrue(svgText(files(folder, "torques.svg").get(0)).contains(AWKWARD));
  }

  @Test
  void aWalkerWithoutAPeriodicGaitIsShownTrying() throws IOException {
    Cli run = Cli.run("stability", "compass", "--slope", "0", "--out", folder, "--json");
    assertEquals(1, run.exit());
    String page = Files.readString(Path.of(run.json().get("report").asText()));
    assertTrue(
        page.contains("no periodic gait") && page.contains("class=\"failure\">Stopped in step"));
  }

  @ParameterizedTest
  @CsvSource({"1,3,1", "2,2,1", "3,6,3"})
  void aSweepOfAnyRankGetsMapsAndATable(int axes, int figures, int slices) throws Exception {
    Report report = sweep(axes).report();
    report.write(new ReportFolder(folder, "sweep", List.of(Export.CSV, Export.SVG)));
    assertTrue(report.verdict().endsWith("failed at 2."), report.verdict());
    assertEquals(figures, files(folder, ".svg").size());
    assertEquals(
        1 + (int) Math.pow(3, axes), Files.readAllLines(folder.resolve("sweep/points.csv")).size());
    HeatMap map = (HeatMap) report.sections().get(0).figures().get(slices);
    assertEquals(List.of("0.1", "0.2", "0.3"), map.columns());
    assertEquals(
        List.of("100", "101"), map.cells().stream().limit(2).map(HeatMap.Cell::text).toList());
    assertEquals(
        List.of(true, false), map.cells().stream().limit(2).map(HeatMap.Cell::failed).toList());
  }

  @Test
  void badOptionsAreRefusedBeforeTheRun() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    Cli.run("walk", "compass", "--out", file).refused("is not a folder");
    Cli.run("paper", "--out", file.resolve("below")).refused("cannot make this folder");
    Cli.run("walk", "compass", "--export", "png").refused("--export", "png");
  }

  @Test
  void aResultOutlivesAFailureToWriteItsReport() throws IOException {
    Files.createDirectory(folder.resolve("walk-compass.html"));
    Cli run = Cli.run("walk", "compass", "--steps", 1, "--out", folder, "--json");
    assertEquals(2, run.exit());
    assertEquals(1, run.json().get("completedSteps").asInt());
    assertTrue(run.err().contains("it is a folder"), run.err());
  }

  @Test
  void aDefaultFolderThatCannotBeWrittenIsOnlyAWarning() throws Exception {
    Files.createFile(folder.resolve("gaitsmith-out"));
    String output = inNewJvm("walk", "compass", "--steps", "1");
    assertTrue(
        output.contains("Compass walked 1 step")
            && output.contains("warning: no report was written"));
  }

  @Test
  void noExportLoadsAFontAndTheDefaultFolderKeepsTheLastReport() throws Exception {
    TextFiles.write(folder.resolve("gaitsmith-out/stability-compass.html"), "last");
    String output = inNewJvm("stability", "compass", "--export", "svg,gif");
    assertEquals(1, files(folder.resolve("gaitsmith-out"), ".gif").size());
    assertEquals(
        "last", Files.readString(folder.resolve("gaitsmith-out/earlier/1/stability-compass.html")));
    assertTrue(output.contains("java.awt.Graphics2D "));
    assertFalse(output.contains("sun.font.FontManagerFactory"));
  }

  /** Runs a command in the folder, and returns all that it printed, and the classes it loaded. */
  private String inNewJvm(String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-verbose:class",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), () -> output.replaceAll("(?m)^\\[.*\n", ""));
    return output;
  }
}
