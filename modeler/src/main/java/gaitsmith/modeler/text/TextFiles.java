package gaitsmith.modeler.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.XmlStreamReader;

/** Reads a file as people save it, and writes one whole or not at all. */
public final class TextFiles {

  /** A longer chain of symbolic links is taken for a cycle. */
  private static final int MOST_LINKS = 40;

  private TextFiles() {}

  /**
   * The text, without a byte order mark and with LF line ends. It is UTF-8 unless a byte order mark
   * or an XML declaration says otherwise.
   */
  public static String read(Path file, int mostBytes) {
    Location where = Location.of(file);
    String text = decode(bytes(file, mostBytes), where).replace("\r\n", "\n").replace('\r', '\n');
    if (text.indexOf(0) >= 0) {
      throw where.error(
          "this is not text, or it is UTF-16 without a byte order mark; save it as UTF-8");
    }
    return text;
  }

  /** A byte that is no character becomes U+FFFD, which {@link #requireDecoded} finds. */
  public static String decode(byte[] bytes, Location where) {
    try (XmlStreamReader xml = XmlStreamReader.builder().setByteArray(bytes).get()) {
      // Editors save in another form of Unicode and leave the declaration, so the mark decides.
      Charset charset =
          xml.getEncoding().startsWith("UTF") ? marked(bytes) : Charset.forName(xml.getEncoding());
      return new String(bytes, charset).replaceFirst("^\uFEFF+", "");
    } catch (IOException | IllegalArgumentException e) {
      throw where.atLine(1).error("unknown encoding; save the file as UTF-8");
    }
  }

  private static Charset marked(byte[] bytes) throws IOException {
    try (BOMInputStream in =
        BOMInputStream.builder()
            .setByteArray(bytes)
            .setByteOrderMarks(ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get()) {
      return in.hasBOM() ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    }
  }

  /** The text, if all of its file's bytes were characters. */
  public static String requireDecoded(String text, Location where) {
    int bad = text.indexOf(0xFFFD);
    if (bad >= 0) {
      throw where
          .atLine(lineAt(text, bad))
          .error("this is not valid UTF-8; save the file as UTF-8");
    }
    return text;
  }

  /** The bytes of a file that is no longer than a limit. */
  public static byte[] bytes(Path file, int mostBytes) {
    Location where = Location.of(file);
    if (Files.isDirectory(file)) {
      throw where.error("this is a folder, not a file");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(mostBytes + 1);
    } catch (IOException e) {
      throw where.error("cannot read it: " + reason(e));
    }
    if (bytes.length > mostBytes) {
      throw where.error("the file is larger than the limit of " + (mostBytes >> 20) + " MiB");
    }
    return bytes;
  }

  /** Whether a model's file is XML, as a URDF is, and so no description. */
  public static boolean isXml(Path file) {
    return read(file, InputLimits.FILE_BYTES).stripLeading().startsWith("<");
  }

  /** The line of a character's index. */
  public static int lineAt(String text, int index) {
    return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
  }

  /** Writes UTF-8 text as {@link #write(Path, byte[])} does. */
  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  /**
   * Writes beside the file and then renames, so that no reader ever sees a part. A symbolic link
   * and the file's permissions are kept, and a pipe or a device is written to as it is.
   */
  public static void write(Path file, byte[] bytes) {
    if (Files.isDirectory(file)) {
      throw Location.of(file).error("cannot write it: it is a folder");
    }
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        Files.write(file, bytes);
      } else {
        replace(followed(file.toAbsolutePath()), bytes);
      }
    } catch (IOException e) {
      throw Location.of(file).error("cannot write it: " + reason(e));
    }
  }

  /** Where a chain of links ends, though there may be no file there yet. */
  private static Path followed(Path file) throws IOException {
    Path target = file;
    for (int hops = 0; Files.isSymbolicLink(target); hops++) {
      if (hops == MOST_LINKS) {
        throw new IOException("its symbolic links form a cycle");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private static void replace(Path target, byte[] bytes) throws IOException {
    Path folder = Objects.requireNonNull(target.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path temporary = Files.createFile(TemporaryFiles.beside(target));
    try {
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      Files.write(temporary, bytes);
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** The cause of a failure with a file, in plain words. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException blocked) {
      return blocked.getFile() + " is not a folder";
    }
    return String.valueOf(
        e instanceof FileSystemException other && other.getReason() != null
            ? other.getReason()
            : e.getMessage());
  }
}
