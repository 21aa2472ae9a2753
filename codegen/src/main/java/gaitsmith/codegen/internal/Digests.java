package gaitsmith.codegen.internal;

import gaitsmith.modeler.internal.derive.Equations;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.TextFiles;
import gaitsmith.runtime.model.RobotModel;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hashes of content, and of the generator's own code. */
public final class Digests {
  private static @Nullable String generatorVersion;

  private Digests() {}

  /** SHA-256 of the texts, each with its length. */
  public static String of(Object... parts) {
    MessageDigest digest = sha256();
    for (Object part : parts) {
      byte[] bytes =
          part instanceof byte[] raw ? raw : part.toString().getBytes(StandardCharsets.UTF_8);
      digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
      digest.update(bytes);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Changes with any change to the modeler, the code generator or the runtime. */
  public static synchronized String generatorVersion() {
    if (generatorVersion == null) {
      generatorVersion =
          of(
              Stream.of(Digests.class, Equations.class, RobotModel.class)
                  .map(type -> ofFiles(home(type)))
                  .toArray());
    }
    return generatorVersion;
  }

  /** The hash of a file, or of every file in a folder. */
  static String ofFiles(Path root) {
    try (Stream<Path> files = Files.walk(root.toRealPath())) {
      List<Object> contents = new ArrayList<>();
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        contents.add(Files.readAllBytes(file));
      }
      return of(contents.toArray());
    } catch (IOException e) {
      throw Location.of(root).error("cannot read it: " + TextFiles.reason(e));
    }
  }

  /** The jar or the folder that a class was loaded from. */
  public static Path home(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot locate " + type, e);
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }
}
