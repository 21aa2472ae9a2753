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
   * The value of 'robot' for a description: relative if the URDF is near it, so that the two can
   * move together, and otherwise absolute. A URDF in a jar is first copied there.
   */
  public static String referenceFrom(Path description, Path urdf) {
    try {
      if (!urdf.getFileSystem().equals(description.getFileSystem())) {
        return copyBeside(description, urdf);
      }
      Path folder = real(Objects.requireNonNull(description.toAbsolutePath().getParent()));
      // A link to the file stays a link, beside which its meshes may be.
      Path real =
          real(Objects.requireNonNull(urdf.toAbsolutePath().getParent()))
              .resolve(urdf.getFileName());
      boolean near = real.startsWith(Objects.requireNonNullElse(folder.getParent(), folder));
      Path reference = near ? folder.relativize(real) : real;
      return reference.toString().replace(File.separatorChar, '/');
    } catch (IOException e) {
      throw Location.of(urdf).error("cannot read it: " + TextFiles.reason(e));
    }
  }

  /** Without symbolic links, though the folder may not be there yet. */
  private static Path real(Path folder) throws IOException {
    Path parent = folder.getParent();
    return parent == null || Files.exists(folder)
        ? folder.toRealPath()
        : real(parent).resolve(folder.getFileName()).normalize();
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
