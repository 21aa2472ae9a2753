package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gaitsmith.modeler.internal.text.TextFiles;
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
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows each page of the manual in an empty folder. A yaml block that starts with a file's name
 * is saved, each ./gaitsmith line of an sh block must succeed, and the page's java blocks are
 * compiled and run as one method, with their own imports, against whatever was generated into src
 * and the jars that {@code classpath} prints.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(yaml|sh|java)\n(.*?)^```");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/tutorial.md",
        "docs/description-format.md",
        "docs/generated-code.md",
        "docs/control-and-contact.md",
        "docs/validation.md",
        "docs/gait-design.md",
        "docs/library.md",
        "docs/simulator.md",
        "docs/walking.md",
        "docs/whole-body.md",
        "docs/on-a-robot.md",
        "docs/reports.md"
      })
  void thePageWorksAsWritten(String name) throws Exception {
    Path page = Cli.ROOT.resolve(name);
    String text = Files.readString(page);
    LINK.matcher(text)
        .results()
        .forEach(
            link -> assertTrue(Files.exists(page.resolveSibling(link.group(1))), link.group(1)));
    StringBuilder java = new StringBuilder();
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      String body = block.group(2);
      switch (block.group(1)) {
        case "sh" ->
            body.lines().filter(line -> line.startsWith("./gaitsmith ")).forEach(this::run);
        case "java" -> java.append(body.startsWith("// Generated") ? "" : body);
        default ->
            TextFiles.write(
                folder.resolve(
                    body.startsWith("# ")
                        ? body.lines().findFirst().orElseThrow().substring(2)
                        : "unused"),
                body);
      }
      if (body.startsWith("// Generated")) {
        assertQuotesGeneratedCode(body);
      }
    }
    if (!java.isEmpty()) {
      runJava(java.toString());
    }
  }

  /** Runs a line as if in the folder. */
  private void run(String line) {
    List<String> words = new ArrayList<>(List.of(line.replaceFirst("\\s+#.*", "").split("\\s+")));
    words.remove(0);
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i).endsWith(".yaml")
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

  private List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  private void assertQuotesGeneratedCode(String quoted) throws IOException {
    String code = Files.readString(sources().get(0));
    quoted
        .lines()
        .map(String::strip)
        .filter(line -> !line.startsWith("//"))
        .forEach(line -> assertTrue(code.contains(line), line));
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
            + "\npublic class App { public static void run() throws Exception {\n"
            + lines.get(false).replace("Path.of(\"", "Path.of(\"" + folder + "/")
            + "\n}}");
    String classPath =
        statements.contains("gaitsmith.design") || statements.contains("gaitsmith.codegen")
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
      loader.loadClass("com.example.App").getMethod("run").invoke(null);
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
