package gaitsmith.codegen.internal;

import gaitsmith.codegen.internal.ModelWriter.Extent;
import gaitsmith.modeler.InputException;
import gaitsmith.modeler.internal.description.Description;
import gaitsmith.modeler.internal.description.Parameter;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.model.RobotModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * Compiled models on disk, one file each, named by a hash of the description's structure and the
 * generator's code. A file appears whole by a rename, so concurrent runs and kills need no lock,
 * and one that fails its checksum is made again.
 */
public final class ModelCache {
  private static final String CHECKSUM = "checksum";

  private final Path folder;

  /** A cache in a folder, which need not exist or be writable. */
  public ModelCache(Path folder) {
    this.folder = folder;
  }

  /** The cache in $GAITSMITH_CACHE, or else in gaitsmith under $XDG_CACHE_HOME or ~/.cache. */
  public static ModelCache standard() {
    Path caches =
        environment("XDG_CACHE_HOME")
            .orElse(
                environment("HOME")
                    .orElse(Path.of(System.getProperty("user.home")))
                    .resolve(".cache"));
    return new ModelCache(environment("GAITSMITH_CACHE").orElse(caches.resolve("gaitsmith")));
  }

  private static Optional<Path> environment(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }

  /** A new instance of the description's model, generated and compiled unless that is done. */
  public RobotModel load(Description description, Options options) {
    return load(description, options, Extent.WITHOUT_SETUP);
  }

  RobotModel load(Description description, Options options, Extent extent) {
    String className = options.className(description);
    List<Object> key = new ArrayList<>(description.frames());
    key.addAll(
        List.of(
            Digests.generatorVersion(),
            Runtime.version().feature(),
            description.fingerprint(),
            description.tunables().stream().map(Parameter::value).toList(),
            description.name(),
            description.walker().isPresent(),
            description.mainFrames(),
            description.spatialWalker().map(TaskKernelWriter::layouts),
            options,
            extent));
    Path file = folder.resolve(Digests.of(key.toArray()) + ".zip");
    Map<String, byte[]> classes = read(file);
    if (!classes.containsKey(className)) {
      String source = new ModelWriter(description, options, extent).write();
      List<String> flags =
          options.batch() ? List.of("--add-modules", "jdk.incubator.vector") : List.of();
      classes = MemoryCompiler.compile(source, className, flags, description.where());
      store(file, classes);
    }
    return MemoryCompiler.instantiate(classes, className);
  }

  /** Empty if the file is missing or damaged. */
  private static Map<String, byte[]> read(Path file) {
    Map<String, byte[]> entries = new TreeMap<>();
    try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), zip.readAllBytes());
      }
    } catch (IOException | IllegalArgumentException e) {
      return Map.of();
    }
    byte[] expected = entries.remove(CHECKSUM);
    return Arrays.equals(expected, checksum(entries)) ? entries : Map.of();
  }

  /** Returns whether it could. A cache that cannot be written costs only time. */
  private static boolean store(Path file, Map<String, byte[]> classes) {
    Map<String, byte[]> entries = new LinkedHashMap<>(classes);
    entries.put(CHECKSUM, checksum(classes));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
      zip.finish();
      TextFiles.write(file, bytes.toByteArray());
      return true;
    } catch (IOException | InputException e) {
      return false;
    }
  }

  private static byte[] checksum(Map<String, byte[]> classes) {
    return Digests.of(Stream.concat(classes.keySet().stream(), classes.values().stream()).toArray())
        .getBytes(StandardCharsets.UTF_8);
  }
}
