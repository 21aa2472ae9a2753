package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.text.TextFiles;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows each page of the manual in a folder that has only a user's robot.urdf. A yaml or xml
 * block that starts with a file's name is saved, and each line of an sh block must succeed. The
 * page's java blocks are compiled and run as one method, with their own imports, against whatever
 * was generated into src and the jars that {@code classpath} prints.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(yaml|xml|sh|java)\n(.*?)^```");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");

  private static final Pattern FILE_NAME = Pattern.compile("(?:#|<!--) (\\S+)");

  /** These build the checkout, which is CI's job, or are benchmarks that take minutes. */
  private static final List<String> NOT_RUN = List.of("mvn ", "tools/");

  @TempDir Path folder;

  static List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Cli.ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "examples/whole-body/README.md"),
              docs.map(file -> "docs/" + file.getFileName())
                  .filter(name -> name.endsWith(".md"))
                  .sorted())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void thePageWorksAsWritten(String name) throws Exception {
    Path page = Cli.ROOT.resolve(name);
    String text = Files.readString(page);
    for (Matcher link = LINK.matcher(text); link.find(); ) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertTrue(Files.exists(target), link.group());
      assertTrue(link.group(2) == null || anchors(target).contains(link.group(2)), link.group());
    }
    Files.copy(
        Cli.ROOT.resolve("models/src/main/gaitsmith/scout.urdf"), folder.resolve("robot.urdf"));
    StringBuilder java = new StringBuilder();
    List<String> jdkLines = new ArrayList<>();
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      String body = block.group(2);
      switch (block.group(1)) {
        case "sh" -> {
          for (String line : body.replace("\\\n", "").lines().toList()) {
            if (line.startsWith("java")) {
              jdkLines.add(line);
            } else if (NOT_RUN.stream().noneMatch(line::startsWith)) {
              run(line);
            }
          }
        }
        case "java" -> java.append(body);
        default -> {
          Matcher file = FILE_NAME.matcher(body);
          if (file.lookingAt()) {
            TextFiles.write(folder.resolve(file.group(1)), body);
          }
        }
      }
    }
    if (!java.isEmpty()) {
      runJava(java.toString());
    }
    for (String line : jdkLines) {
      runInShell(line);
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  /** Runs a line as if in the folder. */
  private void run(String line) {
    List<String> words = new ArrayList<>(List.of(line.replaceFirst("\\s+#.*", "").split("\\s+")));
    assertEquals("./gaitsmith", words.remove(0), line);
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i).matches(".*\\.(yaml|urdf|xml)")
          || List.of("new", "--out", "--gaits").contains(words.get(i - 1))) {
        words.set(i, folder.resolve(words.get(i)).toString());
      }
    }
    if (List.of("walk", "stability", "paper").contains(words.get(0)) && !words.contains("--out")) {
      words.addAll(List.of("--out", folder.toString()));
    }
    if (List.of("design", "sweep").contains(words.get(0))) {
      words.addAll(List.of("--report", folder.toString()));
    }
    Cli.run(words.toArray()).ok();
  }

  private void runInShell(String line) throws IOException, InterruptedException {
    String command =
        line.replace("$(./gaitsmith classpath)", Cli.run("classpath").ok().out().strip());
    Process shell =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, shell.waitFor(), output);
  }

  private List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  private void runJava(String statements) throws Exception {
    Map<Boolean, String> lines =
        statements
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    TextFiles.write(
        folder.resolve("src/com/example/App.java"),
        "package com.example;\n"
            + lines.get(true)
            + "\npublic class App { public static void main(String[] args) throws Exception {\n"
            + lines.get(false).replace("Path.of(\"", "Path.of(\"" + folder + "/")
            + "\n}}");
    String classPath =
        statements.contains("gaitsmith.codegen")
            ? System.getProperty("java.class.path")
            : Cli.run("classpath").ok().out().strip();
    Path classes = folder.resolve("classes");
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-proc:none", "-encoding", "UTF-8", "-d", classes.toString(), "-cp", classPath));
    sources().forEach(file -> arguments.add(file.toString()));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, arguments.toArray(String[]::new)),
        errors.toString(StandardCharsets.UTF_8));
    List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
    for (String jar : classPath.split(File.pathSeparator, -1)) {
      urls.add(Path.of(jar).toUri().toURL());
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      // Symja's logger is found through this loader.
      thread.setContextClassLoader(loader);
      loader
          .loadClass("com.example.App")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
