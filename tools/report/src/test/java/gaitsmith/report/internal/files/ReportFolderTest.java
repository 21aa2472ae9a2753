package gaitsmith.report.internal.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.InputException;
import gaitsmith.report.Export;
import gaitsmith.workbench.internal.Csv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportFolderTest {
  @TempDir Path parent;

  private ReportFolder folder() {
    return new ReportFolder(parent, "run", List.of(Export.CSV));
  }

  @Test
  void textStaysTextInCsv() throws IOException {
    ReportFolder folder = folder();
    folder.stream(
        "a.csv", List.of("a,b", "say \"hi\"", "two\nlines", "=1+1", "-x", "-1.5e-7", "膝"));
    folder.finishStreams();
    assertEquals(
        "\"a,b\",\"say \"\"hi\"\"\",\"two\nlines\",'=1+1,'-x,-1.5e-7,膝\n",
        Files.readString(parent.resolve("run/a.csv")));
  }

  @Test
  void numbersReadBackExactly() throws IOException {
    double[] values =
        new Random(1)
            .longs(2000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    ReportFolder folder = folder();
    CsvFile csv = folder.stream("a.csv", List.of("value", "none")).orElseThrow();
    for (double value : values) {
      csv.add(List.of(Csv.number(value), Csv.number(Double.NaN)));
    }
    folder.finishStreams();
    assertArrayEquals(
        values,
        Files.readAllLines(parent.resolve("run/a.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.substring(0, line.length() - 1)))
            .toArray());
  }

  @Test
  void anUnfinishedStreamLeavesTheOldFileAndNothingElse() throws IOException {
    Path old =
        Files.writeString(Files.createDirectory(parent.resolve("run")).resolve("a.csv"), "old");
    try (ReportFolder folder = folder()) {
      folder.stream("a.csv", List.of("new"));
    }
    try (Stream<Path> files = Files.list(parent.resolve("run"))) {
      assertEquals(List.of(old), files.toList());
    }
    assertEquals("old", Files.readString(old));
  }

  private void report(String text, boolean whole) {
    try (ReportFolder folder = folder()) {
      folder.keepEarlier();
      folder.stream("a.csv", List.of(text));
      if (whole) {
        folder.finishStreams();
        folder.writePage("<a href=\"run/a.csv\">" + text);
      }
    }
  }

  @Test
  void earlierReportsAreKeptWholeAndTheUsersFilesStay() throws IOException {
    report("first", true);
    Path notes = Files.createFile(parent.resolve("run/notes.csv"));
    report("second", true);
    report("third", true);
    report("refused", false);
    Map<String, String> places = Map.of("first", "earlier/1", "second", "earlier/2", "third", "");
    for (Map.Entry<String, String> each : places.entrySet()) {
      Path place = parent.resolve(each.getValue());
      assertTrue(Files.readString(place.resolve("run.html")).endsWith(each.getKey()));
      assertEquals(each.getKey() + "\n", Files.readString(place.resolve("run/a.csv")));
    }
    assertTrue(Files.exists(notes));
  }

  @Test
  void aFailureToStreamWaitsUntilTheEnd() throws IOException {
    Files.createFile(parent.resolve("run"));
    ReportFolder folder = folder();
    CsvFile csv = folder.stream("a.csv", List.of("x")).orElseThrow();
    csv.add(List.of("1"));
    InputException e = assertThrows(InputException.class, folder::finishStreams);
    assertTrue(e.getMessage().contains("is not a folder"), e.getMessage());
  }

  @ParameterizedTest
  @CsvSource({"walk SevenLinkSlip,walk-seven-link-slip", "walk ../../a b,walk-a-b", "walk 歩行,walk"})
  void anyNameGivesAFileInTheFolder(String name, String file) {
    assertEquals(
        parent.resolve(file + ".html"), new ReportFolder(parent, name, List.of()).writePage(""));
  }
}
