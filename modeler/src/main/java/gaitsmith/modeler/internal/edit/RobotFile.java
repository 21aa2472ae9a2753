package gaitsmith.modeler.internal.edit;

import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.TextFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** How a description that is saved elsewhere finds its URDF. */
public final class RobotFile {
  private RobotFile() {}

  /**
   * The value of 'robot' for a description: relative if the URDF is in or under its folder, so that
   * the two can move together, and otherwise absolute. A URDF in a jar is first copied there.
   */
  public static String referenceFrom(Path description, Path urdf) {
    try {
      if (!urdf.getFileSystem().equals(description.getFileSystem())) {
        return copyBeside(description, urdf);
      }
      Path folder = Objects.requireNonNull(description.toAbsolutePath().getParent());
      Path real = urdf.toRealPath();
      boolean inside = Files.isDirectory(folder) && real.startsWith(folder.toRealPath());
      Path reference = inside ? folder.toRealPath().relativize(real) : real;
      return reference.toString().replace(File.separatorChar, '/');
    } catch (IOException e) {
      throw Location.of(urdf).error("cannot read it: " + TextFiles.reason(e));
    }
  }

  /** Uses an equal file that is there, and never replaces another. */
  private static String copyBeside(Path description, Path urdf) throws IOException {
    byte[] bytes = Files.readAllBytes(urdf);
    String original = String.valueOf(urdf.getFileName());
    for (int number = 1; ; number++) {
      String name =
          number == 1 ? original : original.replaceFirst("(\\.[^.]*)?$", "-" + number + "$1");
      Path copy = description.resolveSibling(name);
      if (copy.equals(description)) {
        continue;
      }
      if (!Files.exists(copy)) {
        TextFiles.write(copy, bytes);
        return name;
      }
      if (Files.isRegularFile(copy) && Files.mismatch(copy, urdf) < 0) {
        return name;
      }
    }
  }

  /** Whether two paths lead to one existing file. */
  public static boolean same(Path first, Path second) {
    try {
      return Files.isSameFile(first, second);
    } catch (IOException e) {
      return false;
    }
  }
}
