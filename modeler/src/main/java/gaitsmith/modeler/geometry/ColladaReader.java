package gaitsmith.modeler.geometry;

import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.Names;
import gaitsmith.modeler.text.Numbers;
import gaitsmith.modeler.text.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads the triangles of a COLLADA scene, in metres. As in ROS, its {@code up_axis} turns nothing:
 * the mesh's axes are its link's.
 */
final class ColladaReader {
  private final Map<String, Element> byId = new HashMap<>();
  private final DoubleStream.Builder vertices = DoubleStream.builder();
  private int corners;
  private int nodes;

  private ColladaReader(Document document) {
    NodeList all = document.getElementsByTagName("*");
    for (int i = 0, count = all.getLength(); i < count; i++) {
      Element element = (Element) all.item(i);
      // Exporters reuse an id for things of different kinds.
      byId.putIfAbsent(element.getTagName() + "#" + element.getAttribute("id"), element);
    }
  }

  static Mesh read(Location file, byte[] bytes) {
    Document document = parse(file, bytes);
    ColladaReader reader = new ColladaReader(document);
    Element root = document.getDocumentElement();
    double metres =
        children(root, "asset")
            .flatMap(asset -> children(asset, "unit"))
            .map(unit -> unit.getAttribute("meter"))
            .filter(text -> !text.isBlank())
            .findFirst()
            .map(text -> Numbers.parse(text, file, "<unit>"))
            .orElse(1.0);
    Element scene =
        reader.target("visual_scene", child(child(root, "scene"), "instance_visual_scene"), "url");
    try {
      reader.addNode(
          scene, MatrixUtils.createRealDiagonalMatrix(new double[] {metres, metres, metres, 1}), 0);
    } catch (IndexOutOfBoundsException | NumberFormatException | MathRuntimeException e) {
      throw file.error(
          "one of its lists of numbers is too short, or holds something else; decimals need a point");
    }
    return new Mesh(
        reader.vertices.build().toArray(), IntStream.range(0, reader.corners).toArray());
  }

  private static Document parse(Location file, byte[] bytes) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(
          new InputSource(new StringReader(TextFiles.decode(bytes, file).strip())));
    } catch (SAXParseException e) {
      throw file.atLine(Math.max(1, e.getLineNumber())).error("not valid XML: " + e.getMessage());
    } catch (SAXException | ParserConfigurationException | IOException e) {
      throw file.error("cannot parse it: " + e.getMessage());
    }
  }

  private static Stream<Element> children(Element parent, String tags) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, node -> node.getNextSibling())
        .filter(Element.class::isInstance)
        .map(Element.class::cast)
        .filter(element -> element.getTagName().matches(tags));
  }

  private static Element child(Element parent, String tag) {
    return children(parent, tag)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException("<" + parent.getTagName() + "> has no <" + tag + ">"));
  }

  private Element target(String tag, Element user, String attribute) {
    Element target = byId.get(tag + user.getAttribute(attribute));
    if (target == null) {
      throw new IllegalArgumentException(
          "there is no <" + tag + "> " + Names.quote(user.getAttribute(attribute)));
    }
    return target;
  }

  private static double[] numbers(Element element) {
    return Pattern.compile("\\s+")
        .splitAsStream(element.getTextContent().strip())
        .filter(word -> !word.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private void addNode(Element node, RealMatrix outer, int depth) {
    if (depth > InputLimits.NESTING || ++nodes > InputLimits.XML_ELEMENTS) {
      throw new IllegalArgumentException("its nodes are too many, or nested too deeply");
    }
    RealMatrix place =
        children(node, "matrix|translate|rotate|scale")
            .map(ColladaReader::transform)
            .reduce(outer, RealMatrix::multiply);
    children(node, "instance_geometry")
        .flatMap(instance -> children(target("geometry", instance, "url"), "mesh"))
        .flatMap(mesh -> children(mesh, "triangles|polylist|polygons|trifans|tristrips"))
        .forEach(faces -> addFaces(faces, place));
    children(node, "node").forEach(inner -> addNode(inner, place, depth + 1));
    children(node, "instance_node")
        .forEach(instance -> addNode(target("node", instance, "url"), place, depth + 1));
  }

  private static RealMatrix transform(Element element) {
    double[] values = numbers(element);
    RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(4);
    switch (element.getTagName()) {
      case "matrix" ->
          IntStream.range(0, 16).forEach(i -> matrix.setEntry(i / 4, i % 4, values[i]));
      case "translate" -> IntStream.range(0, 3).forEach(i -> matrix.setEntry(i, 3, values[i]));
      case "scale" -> IntStream.range(0, 3).forEach(i -> matrix.setEntry(i, i, values[i]));
      default -> {
        Vector3D axis =
            values[3] == 0 ? Vector3D.PLUS_K : new Vector3D(values[0], values[1], values[2]);
        matrix.setSubMatrix(
            Pose.about(axis, Math.toRadians(values[3])).rotation().getMatrix(), 0, 0);
      }
    }
    return matrix;
  }

  private static Element input(Element parent, String semantic) {
    return children(parent, "input")
        .filter(input -> input.getAttribute("semantic").equals(semantic))
        .findFirst()
        .orElseThrow(
            () -> new IllegalArgumentException("<" + parent.getTagName() + "> has no " + semantic));
  }

  private static int offset(Element input) {
    return input.hasAttribute("offset") ? Integer.parseInt(input.getAttribute("offset")) : 0;
  }

  /** Each corner has an index for each input, of which one is its vertex's. */
  private void addFaces(Element faces, RealMatrix place) {
    Element vertex = input(faces, "VERTEX");
    double[] points =
        numbers(
            child(
                target("source", input(target("vertices", vertex, "source"), "POSITION"), "source"),
                "float_array"));
    int stride = 1 + children(faces, "input").mapToInt(ColladaReader::offset).max().orElseThrow();
    int offset = offset(vertex);
    boolean mirrored = new LUDecomposition(place, 0).getDeterminant() < 0;
    for (Element list : children(faces, "p").toList()) {
      double[] indices = numbers(list);
      int first = 0;
      for (int count : cornerCounts(faces, indices.length / Math.max(1, stride))) {
        for (int last = 2; last < count; last++) {
          boolean strip = faces.getTagName().equals("tristrips");
          int apex = strip ? last - 2 : 0;
          boolean reversed = mirrored != (strip && last % 2 == 1);
          for (int corner :
              reversed ? new int[] {apex, last, last - 1} : new int[] {apex, last - 1, last}) {
            addCorner(points, 3 * (int) indices[(first + corner) * stride + offset], place);
          }
        }
        first += count;
      }
    }
  }

  private static int[] cornerCounts(Element faces, int corners) {
    return switch (faces.getTagName()) {
      case "triangles" -> IntStream.range(0, corners / 3).map(any -> 3).toArray();
      case "polylist" ->
          Arrays.stream(numbers(child(faces, "vcount"))).mapToInt(count -> (int) count).toArray();
      default -> new int[] {corners};
    };
  }

  private void addCorner(double[] points, int at, RealMatrix place) {
    if (++corners > InputLimits.MESH_BYTES / Double.BYTES) {
      throw new IllegalArgumentException("it has too many faces");
    }
    Arrays.stream(place.operate(new double[] {points[at], points[at + 1], points[at + 2], 1}), 0, 3)
        .forEach(vertices);
  }
}
