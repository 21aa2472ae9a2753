package gaitsmith.report.internal.files;

import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.report.Export;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where one report goes: NAME.html, and its exports in the folder NAME beside it. */
public final class ReportFolder implements AutoCloseable {
  private static final int LONGEST_NAME = 80;

  private final Path parent;
  private final String name;
  private final Set<Export> exports;
  private final List<String> written = new ArrayList<>();
  private final List<StreamedFile> streams = new ArrayList<>();
  private boolean keepsEarlier;

  /** Touches no file yet. The name may be any text. */
  public ReportFolder(Path parent, String name, Collection<Export> exports) {
    this.parent = parent;
    this.name = slug(name);
    this.exports = Set.copyOf(exports);
  }

  /** Any text as a name that is safe in every file system and in a URL. */
  public static String slug(String text) {
    String words =
        text.replaceAll("([a-z0-9])([A-Z])", "$1-$2")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-");
    return words.substring(0, Math.min(words.length(), LONGEST_NAME)).replaceAll("^-|-$", "");
  }

  /** Makes the parent folder, so that a bad one is known before a long run and not after it. */
  public void create() {
    try {
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
    } catch (IOException e) {
      throw Location.of(parent).error("cannot make this folder: " + TextFiles.reason(e));
    }
    if (!Files.isWritable(parent)) {
      throw Location.of(parent).error("cannot write in this folder: permission denied");
    }
  }

  /** An earlier report of this name will go to the next folder earlier/N, and not be replaced. */
  public void keepEarlier() {
    keepsEarlier = true;
  }

  /** Waits for this report's first whole file, so that a run that is refused moves nothing. */
  private void moveEarlierAside() {
    if (!keepsEarlier || !Files.isRegularFile(page())) {
      return;
    }
    keepsEarlier = false;
    Path earlier = parent.resolve("earlier");
    Path place =
        IntStream.iterate(1, number -> number + 1)
            .mapToObj(number -> earlier.resolve(Integer.toString(number)))
            .filter(folder -> !Files.exists(folder))
            .findFirst()
            .orElseThrow();
    try {
      Files.createDirectories(place.resolve(name));
      for (String file : linkedExports()) {
        if (Files.exists(parent.resolve(file))) {
          Files.move(parent.resolve(file), place.resolve(file));
        }
      }
      Files.move(page(), place.resolve(name + ".html"));
    } catch (IOException e) {
      throw Location.of(place).error("cannot move the last report here: " + TextFiles.reason(e));
    }
  }

  public boolean wants(Export export) {
    return exports.contains(export);
  }

  /** A file to stream to, unless its kind is not wanted. {@link #finishStreams} ends it. */
  public Optional<StreamedFile> stream(Export kind, String file) {
    if (!wants(kind)) {
      return Optional.empty();
    }
    StreamedFile stream = new StreamedFile(place(file));
    streams.add(stream);
    return Optional.of(stream);
  }

  /** The same for a CSV file with these columns. */
  public Optional<CsvFile> stream(String file, List<String> columns) {
    Optional<CsvFile> csv = stream(Export.CSV, file).map(CsvFile::new);
    csv.ifPresent(opened -> opened.addText(columns));
    return csv;
  }

  /** Gives each streamed file its name, or reports why it could not be written. */
  public void finishStreams() {
    moveEarlierAside();
    streams.forEach(StreamedFile::finish);
    streams.clear();
  }

  public void write(String file, byte[] content) {
    moveEarlierAside();
    TextFiles.write(place(file), content);
  }

  private Path place(String file) {
    written.add(name + "/" + file);
    return parent.resolve(name).resolve(file);
  }

  /** The exports so far, as paths from the page. */
  public List<String> written() {
    return List.copyOf(written);
  }

  /** Writes the page, and returns its path. */
  public Path writePage(String html) {
    moveEarlierAside();
    // Such as the violations of a run that fell. Kinds that are not wanted now stay.
    List<String> stale =
        linkedExports().stream()
            .filter(file -> wants(kind(file)) && !written.contains(file))
            .toList();
    TextFiles.write(page(), html);
    stale.forEach(file -> parent.resolve(file).toFile().delete());
    return page();
  }

  private Path page() {
    return parent.resolve(name + ".html");
  }

  private static Export kind(String file) {
    return Export.valueOf(file.substring(file.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT));
  }

  /** The exports of the page that is there now. Any other file is the user's. */
  private List<String> linkedExports() {
    if (!Files.isRegularFile(page())) {
      return List.of();
    }
    try {
      return Pattern.compile("href=\"(" + name + "/[a-z0-9-]+\\.(csv|svg|gif|mcap))\"")
          .matcher(Files.readString(page()))
          .results()
          .map(link -> link.group(1))
          .toList();
    } catch (IOException e) {
      // Nothing is then known to be the page's.
      return List.of();
    }
  }

  /** Removes what was streamed but not finished. */
  @Override
  public void close() {
    streams.forEach(StreamedFile::discard);
  }
}
