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

/** Where one report goes: NAME.html, and its exports in the folder NAME beside it. */
public final class ReportFolder implements AutoCloseable {
  private static final int LONGEST_NAME = 80;

  private final Path parent;
  private final String name;
  private final Set<Export> exports;
  private final List<String> written = new ArrayList<>();
  private final List<StreamedFile> streams = new ArrayList<>();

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
    streams.forEach(StreamedFile::finish);
    streams.clear();
  }

  public void write(String file, byte[] content) {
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
    Path page = parent.resolve(name + ".html");
    List<String> stale = staleExports(page);
    TextFiles.write(page, html);
    stale.forEach(file -> parent.resolve(file).toFile().delete());
    return page;
  }

  /**
   * What an earlier page links to and this report has not written, such as the violations of a run
   * that fell. Kinds that are not wanted now stay, and so does every file of the user's.
   */
  private List<String> staleExports(Path page) {
    if (!Files.isRegularFile(page)) {
      return List.of();
    }
    try {
      return Pattern.compile("href=\"(" + name + "/[a-z0-9-]+\\.(csv|svg|gif|mcap))\"")
          .matcher(Files.readString(page))
          .results()
          .filter(link -> wants(Export.valueOf(link.group(2).toUpperCase(Locale.ROOT))))
          .map(link -> link.group(1))
          .filter(file -> !written.contains(file))
          .toList();
    } catch (IOException e) {
      // Nothing is then known to be stale.
      return List.of();
    }
  }

  /** Removes what was streamed but not finished. */
  @Override
  public void close() {
    streams.forEach(StreamedFile::discard);
  }
}
