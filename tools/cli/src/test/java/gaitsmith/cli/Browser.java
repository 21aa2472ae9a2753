package gaitsmith.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Headless Chromium, driven by the W3C WebDriver protocol. Selenium would do the same, but Maven
 * fetches test dependencies for the launcher's build too, and every user would wait for it.
 */
final class Browser implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern STARTED = Pattern.compile("successfully on port (\\d+)");

  private final HttpClient http =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final Process driver;
  private String address;

  /** The first of these programs that is on the PATH. */
  static Optional<Path> find(String... names) {
    return Arrays.stream(names)
        .flatMap(
            name ->
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  Browser(Path chromium, Path chromedriver) throws IOException {
    driver =
        new ProcessBuilder(chromedriver.toString(), "--port=0").redirectErrorStream(true).start();
    try {
      address = "http://127.0.0.1:" + port(driver.inputReader()) + "/session";
      List<String> flags =
          new ArrayList<>(
              List.of(
                  "--headless",
                  "--disable-gpu",
                  "--enable-unsafe-swiftshader",
                  // So that Back loads the page afresh, as it does once a page has left that cache.
                  "--disable-features=BackForwardCache",
                  "--disable-quic",
                  "--no-first-run",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--disable-dev-shm-usage"));
      if (System.getProperty("user.name").equals("root")) {
        flags.add("--no-sandbox");
      }
      Map<String, ?> wishes =
          Map.of(
              "goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags),
              "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
      address +=
          "/"
              + post("", Map.of("capabilities", Map.of("alwaysMatch", wishes)))
                  .get("sessionId")
                  .asText();
    } catch (RuntimeException | AssertionError e) {
      driver.destroy();
      throw e;
    }
  }

  private static String port(BufferedReader output) {
    return output
        .lines()
        .map(STARTED::matcher)
        .filter(Matcher::find)
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  void setWidth(int width) {
    post(
        "/goog/cdp/execute",
        Map.of(
            "cmd",
            "Emulation.setDeviceMetricsOverride",
            "params",
            Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false)));
  }

  /** Opens a file in a viewport of that width, with empty logs. */
  void open(Path page, int width) {
    setWidth(width);
    post("/url", Map.of("url", "about:blank"));
    console();
    requests();
    post("/url", Map.of("url", page.toUri().toString()));
  }

  /** The value of a JavaScript expression, in which $ and $$ select elements. */
  JsonNode evaluate(String expression) {
    String helpers =
        "const $ = (s) => document.querySelector(s), $$ = (s) => [...document.querySelectorAll(s)];";
    return post(
        "/execute/sync", Map.of("script", helpers + " return " + expression, "args", List.of()));
  }

  /** Waits until an expression is true. The session's script timeout ends a vain wait. */
  void await(String condition) {
    evaluate(
        "new Promise((done) => { const poll = () => ("
            + condition
            + ") ? done() : requestAnimationFrame(poll); poll(); })");
  }

  /** Clicks the middle of an element with the mouse. */
  void click(String selector) {
    JsonNode element = post("/element", Map.of("using", "css selector", "value", selector));
    post("/element/" + element.elements().next().asText() + "/click", Map.of());
  }

  /** Moves the mouse to a place in an element, counted from its top left corner. */
  void hover(String selector, double x, double y) {
    mouse("mouseMoved", selector, x, y, Map.of());
  }

  /** Drags along an element with the left button. */
  void drag(String selector, double fromX, double toX) {
    Map<String, ?> held = Map.of("button", "left", "buttons", 1, "clickCount", 1);
    mouse("mousePressed", selector, fromX, 100, held);
    mouse("mouseMoved", selector, toX, 100, held);
    mouse("mouseReleased", selector, toX, 100, held);
  }

  void wheel(String selector, int pixels) {
    mouse("mouseWheel", selector, 100, 100, Map.of("deltaX", 0, "deltaY", pixels));
  }

  private void mouse(String type, String selector, double x, double y, Map<String, ?> more) {
    JsonNode box =
        evaluate(
            "($('%1$s').scrollIntoView({block: 'center'}), $('%1$s').getBoundingClientRect().toJSON())"
                .formatted(selector));
    Map<String, Object> event = new HashMap<>(more);
    event.putAll(
        Map.of("type", type, "x", box.get("x").asDouble() + x, "y", box.get("y").asDouble() + y));
    post("/goog/cdp/execute", Map.of("cmd", "Input.dispatchMouseEvent", "params", event));
  }

  /** Leaves the page, and comes back by the Back button. */
  void leaveAndGoBack() {
    post("/url", Map.of("url", "about:blank"));
    requests();
    post("/back", Map.of());
  }

  /** The console's messages since the last call. */
  List<String> console() {
    return post("/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  /** The addresses that pages asked for since the last call. */
  List<String> requests() {
    return post("/se/log", Map.of("type", "performance")).findValuesAsText("message").stream()
        .map(entry -> parse(entry).get("message"))
        .filter(event -> event.get("method").asText().equals("Network.requestWillBeSent"))
        .map(event -> event.at("/params/request/url").asText())
        .toList();
  }

  private JsonNode post(String path, Map<String, ?> body) {
    return send(
        HttpRequest.newBuilder(URI.create(address + path))
            .POST(HttpRequest.BodyPublishers.ofString(JSON.valueToTree(body).toString())));
  }

  private JsonNode send(HttpRequest.Builder request) {
    HttpResponse<String> response =
        http.sendAsync(
                request.version(HttpClient.Version.HTTP_1_1).timeout(Duration.ofMinutes(2)).build(),
                HttpResponse.BodyHandlers.ofString())
            .join();
    assertEquals(200, response.statusCode(), response.body());
    return parse(response.body()).get("value");
  }

  private static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try {
      send(HttpRequest.newBuilder(URI.create(address)).DELETE());
    } finally {
      driver.destroy();
    }
  }
}
