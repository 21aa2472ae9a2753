package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.codegen.RobotDescription;
import gaitsmith.design.ModelFile;
import gaitsmith.runtime.contact.SmoothFloor;
import gaitsmith.runtime.contact.Terrain;
import gaitsmith.runtime.model.WalkingModel;
import gaitsmith.runtime.sim.Simulator;
import gaitsmith.runtime.sim.WalkResult;
import gaitsmith.workbench.catalogue.BundledModels;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepCommandTest {
  private static Cli sweep(Path file, Object... arguments) {
    return Cli.run(
        Stream.concat(
                Stream.of(
                    "sweep", "--json", "--out", file, "--report", file.resolveSibling("reports")),
                Stream.of(arguments))
            .toArray());
  }

  private static Cli walks(Path file, Object... more) {
    Stream<Object> grid =
        Stream.of(
            "seven-link-slip",
            "--steps",
            3,
            "--over",
            "mu=0.1:0.3:3",
            "--over",
            "torso_mass=20,22");
    return sweep(file, Stream.concat(grid, Stream.of(more)).toArray());
  }

  private static Set<String> lines(Path file) throws IOException {
    return Set.copyOf(Files.readAllLines(file));
  }

  @Test
  void aRowIsWhatWalkGivesAtThatPoint(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("walks.csv");
    assertEquals(6, walks(file).ok().json().get("rows").asInt());
    RobotDescription walker = RobotDescription.read(BundledModels.path("seven-link-slip"));
    WalkingModel model = walker.compileWalker();
    model.setParameter("torso_mass", 22);
    WalkResult walk =
        new Simulator(model, walker.setup().withTerrain(Terrain.level(new SmoothFloor(0.2, 0.1))))
            .walk(3);
    String row =
        lines(file).stream().filter(line -> line.startsWith("0.2,22,")).findAny().orElseThrow();
    assertEquals(walk.meanSpeed(), Double.parseDouble(row.split(",", -1)[4]));
  }

  @Test
  void resumesFromAFileCutAnywhereAndShardsAddUp(@TempDir Path folder) throws IOException {
    Path whole = folder.resolve("whole.csv");
    walks(whole).ok();
    String text = Files.readString(whole);
    Path cut = folder.resolve("cut.csv");
    for (int length : new int[] {5, text.length() - 3}) {
      Files.writeString(cut, text.substring(0, length));
      assertEquals(length == 5 ? 6 : 1, walks(cut).ok().json().get("computed").asInt());
      assertEquals(7, Files.readAllLines(cut).size());
      assertEquals(lines(whole), lines(cut));
    }
    StringBuilder joined = new StringBuilder();
    for (int shard = 1; shard <= 2; shard++) {
      Path part = folder.resolve(shard + ".csv");
      assertEquals(3, walks(part, "--shard", shard + "/2").ok().json().get("rows").asInt());
      joined.append(Files.readString(part));
    }
    Files.writeString(cut, joined);
    assertEquals(0, walks(cut).ok().json().get("computed").asInt());
    assertEquals(lines(whole), lines(cut));
  }

  @Test
  void designsAtEachSpeedAndSavesTheGaitsWhateverAnAxisIsCalled(@TempDir Path folder)
      throws IOException {
    Path models = Cli.ROOT.resolve("models/src/main/gaitsmith");
    Files.copy(models.resolve("five-link.urdf"), folder.resolve("five-link.urdf"));
    Path model =
        Files.writeString(
            folder.resolve("mine.yaml"),
            Files.readString(models.resolve("rabbit.yaml"))
                .replace("torso_mass:", "'@m/kg,1':")
                .replace("torso_mass", "'`@m/kg,1`'"));
    Path file = folder.resolve("designs.csv");
    sweep(file, model, "--over", "speed=0.5,0.8", "--over", "@m/kg,1=21", "--gaits", folder).ok();
    assertTrue(Files.readString(file).startsWith("speed,\"'@m/kg,1\",outcome,"));
    assertEquals(2, lines(file).stream().filter(line -> line.contains(",ok,")).count());
    ModelFile saved = ModelFile.read(folder.resolve("speed=0.8,_m_kg_1=21.yaml"));
    assertEquals(0.8, new Simulator(saved.model(), saved.setup()).walk(5).meanSpeed(), 0.008);
  }

  @Test
  void aRowIn3dIsWhatWalkGivesAtThatPoint(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("ice.csv");
    String common = "scout --steps 2 --noise v=0.02 ";
    String axes =
        "--patch from_y=0,mu=0.5,kinetic=0.25 --push time=5,duration=0.2,base_y=2 --over seed=7 --over mu=0.4 --over patch_mu=0.2 --over push=10,9000 --over push_time=0.1 --over speed=0.3 --over slope=1deg --over payload=2";
    assertEquals(
        1, sweep(file, (Object[]) (common + axes).split(" ")).ok().json().get("failed").asInt());

    String point =
        "--seed 7 --floor mu=0.4 --patch from_y=0,mu=0.2,kinetic=0.1 --push time=0.1,duration=0.2,base_y=20 --speed 0.3 --slope 1deg --payload 2 --export none --json --out ";
    JsonNode walk = Cli.run((Object[]) ("walk " + common + point + folder).split(" ")).ok().json();
    List<String> header = List.of(Files.readAllLines(file).get(0).split(","));
    String row = lines(file).stream().filter(line -> line.contains(",ok,")).findAny().orElseThrow();
    assertEquals(
        walk.get("meanSpeed").asDouble(),
        Double.parseDouble(row.split(",", -1)[header.indexOf("mean_speed")]),
        1e-9);
    assertTrue(Files.readString(file).matches("(?s).*,fell,.*,at 0\\.\\d+ s: .*"));

    assertEquals(
        0, sweep(file, (Object[]) (common + axes).split(" ")).ok().json().get("computed").asInt());
    sweep(file, (Object[]) (common + axes + " --onboard").split(" ")).refused("other options");
  }

  @Test
  void aPointThatFailsSaysWhatItDidToTheDescription(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("tall.csv");
    sweep(
            file,
            "scout",
            "--speed",
            0.5,
            "--duration",
            2,
            "--over",
            "height=0.8",
            "--push",
            "time=1,duration=0.3,base_y=900")
        .ok();
    assertTrue(Files.readString(file).contains("not to the height of 0.8"), Files.readString(file));
    sweep(file, "scout", "--over", "bone=1").refused("--over", "under 'parameters'");
  }

  @Test
  void refusesWhatWouldChangeNothing(@TempDir Path folder) {
    Path file = folder.resolve("never.csv");
    sweep(file, "scout", "--over", "seed=1,2").refused("--over", "without --noise");
    sweep(file, "scout", "--over", "push=1,2").refused("--over", "without a --push");
    sweep(file, "scout", "--noise", "v=0.1", "--over", "seed=1.5")
        .refused("--over", "whole number");
    sweep(file, "scout", "--over", "mu=0").refused("--over");
    walks(file, "--delay", 1).refused("--delay", "is planar");
    walks(file, "--payload", 1).refused("--payload", "is planar");
    assertFalse(Files.exists(file));
  }

  @Test
  void resumesFromAFileWithoutCauses(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("old.csv");
    walks(file, "--shard", "1/2").ok();
    Files.writeString(file, Files.readString(file).replaceAll(",[^,]*(,\\w+\n)", "$1"));
    assertEquals(3, walks(file).ok().json().get("computed").asInt());
    assertTrue(lines(file).stream().allMatch(line -> line.split(",", -1).length == 14));
  }

  @Test
  void leavesAnotherFileAsItIs(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("notes.csv"), "my,own\n1,2");
    walks(file).refused("notes.csv:1", "columns");
    assertEquals("my,own\n1,2", Files.readString(file));
    Path other = folder.resolve("other.csv");
    walks(other, "--shard", "1/6").ok();
    String before = Files.readString(other);
    walks(other, "--control", "kp=500").refused("other.csv:2", "other options");
    assertEquals(before, Files.readString(other));
    Files.writeString(other, before.replaceFirst("(\n[^a-z]*,)[a-z-]+,", "$1OK,"));
    walks(other).refused("other.csv:2", "unknown outcome 'OK'");
    try (FileChannel busy =
        FileChannel.open(
            folder.resolve("busy.csv"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      busy.lock();
      walks(folder.resolve("busy.csv")).refused("another sweep");
      assertEquals(0, busy.size());
    }
  }

  @Test
  void refusesABadGridBeforeWriting(@TempDir Path folder) {
    Path file = folder.resolve("never.csv");
    for (String axis :
        List.of(
            "nu=1",
            "mu",
            "mu=",
            "mu=0.3,-1",
            "mu=0.1:0.3",
            "mu=0.1:0.3:2.5",
            "speed=0",
            "torso_mass=-5",
            "slope=3")) {
      sweep(file, "five-link-slip", "--over", axis).refused("--over");
    }
    sweep(file, "rabbit", "--over", "speed=1", "--gaits", Cli.ROOT.resolve("pom.xml"))
        .refused("not a writable folder");
    walks(file, "--shard", "0/2").refused("--shard");
    walks(file, "--over", "mu=0.3").refused("twice");
    assertFalse(Files.exists(file));
  }

  @Test
  void resumesFromAFileThatASpreadsheetSaved(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("saved.csv");
    walks(file).ok();
    List<String> saved =
        Files.readAllLines(file).stream()
            .limit(6)
            .map(line -> line.replaceFirst("^0\\.2,", "0.199999999999999,"))
            .map(line -> "\"a; note\";\"" + line.replace(",", "\";\"").replace('.', ',') + "\"")
            .toList();
    Files.writeString(file, String.join("\r", saved));
    assertEquals(1, walks(file).ok().json().get("computed").asInt());
    assertEquals(0, walks(file).ok().json().get("computed").asInt());
  }
}
