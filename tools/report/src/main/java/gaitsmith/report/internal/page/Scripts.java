package gaitsmith.report.internal.page;

import static gaitsmith.modeler.text.Numbers.format;

import gaitsmith.report.internal.figure.Plot;
import gaitsmith.report.internal.scene.Scene;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/** A page's scripts, with the libraries that it needs inside it. */
final class Scripts {
  private static final String WEBJARS = "/META-INF/resources/webjars/";
  private static final String ECHARTS = WEBJARS + "echarts/5.3.1/dist/echarts.common.min.js";
  private static final String THREE = WEBJARS + "three/0.155.0/";

  private Scripts() {}

  /** Ours are joined into one module. */
  static String of(List<Section> sections) {
    StringBuilder html = new StringBuilder();
    List<String> own = new ArrayList<>(List.of("scene.js", "plots.js", "player.js"));
    if (sections.stream()
        .flatMap(section -> section.figures().stream())
        .anyMatch(Plot.class::isInstance)) {
      html.append("<script>\n").append(resource(ECHARTS)).append("\n</script>\n");
    }
    if (sections.stream()
        .flatMap(section -> section.scenes().stream())
        .anyMatch(scene -> scene.view() == Scene.View.SPACE)) {
      html.append(
          format(
              "<script type=\"importmap\">{\"imports\":{\"three\":\"%s\",\"orbit\":\"%s\"}}</script>\n",
              address(THREE + "build/three.module.min.js"),
              address(THREE + "examples/jsm/controls/OrbitControls.js")));
      own.add(1, "space.js");
    }
    html.append("<script type=\"module\">\n");
    own.forEach(name -> html.append(resource(name)));
    return html.append("</script>\n").toString();
  }

  /** A module can be imported only from an address, so the address is the module. */
  private static String address(String module) {
    return "data:text/javascript;base64,"
        + Base64.getEncoder().encodeToString(resource(module).getBytes(StandardCharsets.UTF_8));
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Scripts.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
