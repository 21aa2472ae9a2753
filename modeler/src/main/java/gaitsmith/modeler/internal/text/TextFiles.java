package gaitsmith.modeler.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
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
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a file as people save it, and writes one whole or not at all. */
public final class TextFiles {
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");

  private static final char UNREADABLE = 0xFFFD;

  /** A longer chain of symbolic links is taken for a cycle. */
  private static final int MOST_LINKS = 40;

  private TextFiles() {}

  /**
   * The text, without a byte order mark and with LF line ends. It is UTF-8 unless a byte order mark
   * or an XML declaration says otherwise.
   */
  public static String read(Path file, int mostBytes) {
    Location where = Location.of(file);
    byte[] bytes = bytes(file, mostBytes);
    String text = decode(bytes, charset(bytes, where), where);
    if (text.indexOf(0) >= 0) {
      throw where.error(
          "this is not text, or it is UTF-16 without a byte order mark; save it as UTF-8");
    }
    return text.replaceFirst("^\uFEFF+", "").replace("\r\n", "\n").replace('\r', '\n');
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

  /** The text of a file in which only ASCII counts, so that a byte that is not UTF-8 may stay. */
  public static String decodeLeniently(byte[] bytes) {
    Charset charset = isUtf16(bytes) ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    return new String(bytes, charset).replaceFirst("^\uFEFF+", "");
  }

  private static boolean isUtf16(byte[] bytes) {
    String mark = new String(bytes, 0, Math.min(bytes.length, 2), StandardCharsets.ISO_8859_1);
    return mark.equals("\u00ff\u00fe") || mark.equals("\u00fe\u00ff");
  }

  /** Whether a model's file is XML, as a URDF is, and so no description. */
  public static boolean isXml(Path file) {
    return read(file, Limits.FILE_BYTES).stripLeading().startsWith("<");
  }

  private static Charset charset(byte[] bytes, Location where) {
    if (isUtf16(bytes)) {
      return StandardCharsets.UTF_16;
    }
    String head = new String(bytes, 0, Math.min(bytes.length, 200), StandardCharsets.ISO_8859_1);
    Matcher declared = DECLARED_ENCODING.matcher(head);
    // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
    if (!declared.lookingAt() || declared.group(1).toUpperCase(Locale.ROOT).startsWith("UTF")) {
      return StandardCharsets.UTF_8;
    }
    if (!Charset.isSupported(declared.group(1))) {
      throw where.atLine(1).error("unknown encoding " + Names.quote(declared.group(1)));
    }
    return Charset.forName(declared.group(1));
  }

  private static String decode(byte[] bytes, Charset charset, Location where) {
    CharBuffer text = CharBuffer.allocate(bytes.length + 1);
    boolean failed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString();
    if (failed) {
      String patched = new String(bytes, charset);
      if (isDamagedInCommentsAlone(patched)) {
        return patched;
      }
      throw where
          .atLine(lineAt(decoded, decoded.length()))
          .error("this is not valid " + charset.name() + "; save the file as UTF-8");
    }
    return decoded;
  }

  /** ROS and MuJoCo skip an XML comment unread, so robots ship with stray bytes in them. */
  private static boolean isDamagedInCommentsAlone(String text) {
    int from = 0;
    for (int bad = text.indexOf(UNREADABLE); bad >= 0; bad = text.indexOf(UNREADABLE, from)) {
      while (from <= bad) {
        int start = text.indexOf("<!--", from);
        from = text.indexOf("-->", start);
        if (start < 0 || start > bad || from < 0) {
          return false;
        }
      }
    }
    return text.replaceFirst("^\uFEFF+", "").stripLeading().startsWith("<");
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
