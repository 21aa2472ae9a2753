package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import gaitsmith.modeler.SettingText;
import gaitsmith.models.Scout;
import gaitsmith.runtime.sim.spatial.Relief;
import gaitsmith.workbench.run.Grounds;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --ground} and {@code --seen}. */
class GroundTest {
  @TempDir Path folder;

  private Cli walk(String words) {
    return Cli.run(
        Stream.concat(
                Stream.of(("walk scout --export none " + words).split(" ")),
                Stream.of("--out", folder))
            .toArray());
  }

  private static double height(String ground, double x, double y) {
    Relief relief = Grounds.read(new SettingText("--ground", ground), Scout.setup());
    return relief.top(relief.block(0, x), relief.block(1, y), x, y);
  }

  @Test
  void aTableIsSeenFromAboveWithXToTheRight() throws IOException {
    Path file = Files.writeString(folder.resolve("a,b.CSV"), "\uFEFF0.1, 0.2\r\n,\r\n0.3,0.4\r\n");
    String ground = file + ",cell=1,from=2";
    assertEquals(0.1, height(ground, 2.5, 0.5));
    assertEquals(0.2, height(ground, 3.5, 0.5));
    assertEquals(0.3, height(ground, 2.5, -0.5));
    assertEquals(0, height(ground, 1.9, 0.5));
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_USHORT_GRAY,
        BufferedImage.TYPE_INT_ARGB
      })
  void aPicturesGreyIsInProportionToItsHeight(int type) throws IOException {
    BufferedImage image = new BufferedImage(2, 2, type);
    int fifth = ((1 << image.getColorModel().getComponentSize(0)) - 1) / 5;
    image.getRaster().setPixel(1, 0, new int[] {fifth, fifth, fifth, 255});
    Path file = folder.resolve("map.png");
    ImageIO.write(image, "png", file.toFile());
    assertEquals(0.1, height(file + ",cell=1,from=0,height=0.5", 1.5, 0.5), 1e-12);
    assertEquals(0, height(file + ",cell=1,from=0,height=0.5", 1.5, -0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "m.csv | 0,0/0/ | ,cell=1 | m.csv:2: this row has 1",
        "m.csv | 0,1;0,2/ | ,cell=1 | m.csv:1: put commas",
        "m.csv | 0/x/ | ,cell=1 | m.csv:2",
        "m.csv | 0/ | ,from=1 | the file's scale",
        "m.png | 0/ | ,cell=1,height=1 | not a whole PNG",
        "m.jpg | 0/ | ,cell=1 | a .png or a .csv"
      })
  void aBadFileIsRefused(String name, String text, String keys, String cause) throws IOException {
    walk("--ground " + Files.writeString(folder.resolve(name), text.replace('/', '\n')) + keys)
        .refused(cause);
  }

  @Test
  void itClimbsStairsThatItSeesAndStopsBeforeAWall() {
    JsonNode stairs = walk("--ground stairs,count=2 --seen --duration 7 --json").ok().json();
    assertTrue(stairs.get("admissible").asBoolean());
    Cli wall = walk("--ground kerb,height=0.6 --seen --duration 5");
    assertEquals(1, wall.exit());
    assertTrue(wall.out().contains("stayed up") && wall.out().contains("so it stops"), wall.out());
  }

  @Test
  void theGroundsHeightIsAnAxis() throws IOException {
    Path file = folder.resolve("kerbs.csv");
    String words = "sweep scout --duration 3 --no-stop --ground kerb,height=1,from=0.4";
    Cli.run(
            Stream.concat(
                    Stream.of(words.split(" ")),
                    Stream.of("--over", "ground=0.005,0.4", "--out", file, "--report", folder))
                .toArray())
        .ok();
    List<String> rows = Files.readAllLines(file).stream().skip(1).sorted().toList();
    assertTrue(
        rows.get(0).startsWith("0.005,ok") && !rows.get(1).startsWith("0.4,ok"), rows.toString());
  }
}
