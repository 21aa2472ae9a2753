package gaitsmith.modeler.internal.robot;

import gaitsmith.modeler.text.InputLimits;
import gaitsmith.modeler.text.Location;
import gaitsmith.modeler.text.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** An XML element with its line. Document types are refused, so no entity is ever resolved. */
record XmlElement(
    Location where,
    String tag,
    Map<String, String> attributes,
    List<XmlElement> children,
    StringBuilder text) {
  XmlElement(
      Location where, String tag, Map<String, String> attributes, List<XmlElement> children) {
    this(where, tag, attributes, children, new StringBuilder());
  }

  private static final Pattern MARKUP = Pattern.compile("<!--|<\\?xml\\s|<!\\[CDATA\\[");

  /** ROS and MuJoCo both read an ampersand that starts no reference as itself. */
  private static final Pattern BARE_AMPERSAND = Pattern.compile("&(?!#?\\w{1,32};)");

  static XmlElement parse(Location file, String text) {
    Builder builder = new Builder(file);
    // ROS and MuJoCo skip a comment unread, so robots ship with stray bytes in them.
    String content = TextFiles.requireDecoded(withoutComments(text), file);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      SAXParser parser = factory.newSAXParser();
      parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", builder);
      parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      parser.parse(
          new InputSource(new StringReader(BARE_AMPERSAND.matcher(content).replaceAll("&amp;"))),
          builder);
    } catch (SAXParseException e) {
      throw file.atLine(Math.max(1, e.getLineNumber())).error("not valid XML: " + e.getMessage());
    } catch (SAXException | ParserConfigurationException | IOException e) {
      throw file.error("cannot parse it: " + e.getMessage());
    }
    return builder.open.getFirst().children().get(0);
  }

  /**
   * Blanks comments and the declaration, keeping the lines. ROS accepts "--" inside a comment and a
   * comment before the declaration, so robots ship with both, though XML forbids them.
   */
  private static String withoutComments(String text) {
    StringBuilder kept = new StringBuilder(text);
    Matcher start = MARKUP.matcher(text);
    for (int from = 0; start.find(from); ) {
      String close =
          start.group().equals("<!--") ? "-->" : start.group().startsWith("<?") ? "?>" : "]]>";
      int end = text.indexOf(close, start.end());
      if (end < 0) {
        break;
      }
      from = end + close.length();
      for (int i = start.start(); i < from; i++) {
        kept.setCharAt(i, text.charAt(i) == '\n' ? '\n' : ' ');
      }
    }
    return kept.toString();
  }

  List<XmlElement> all(String childTag) {
    return children.stream().filter(child -> child.tag.equals(childTag)).toList();
  }

  Optional<String> attribute(String name) {
    return Optional.ofNullable(attributes.get(name));
  }

  /** The robot's name, from an attribute of the root. */
  String robotName(String attribute) {
    return attribute(attribute)
        .filter(name -> !name.isBlank() && name.length() <= InputLimits.NAME_CHARACTERS)
        .orElse("Robot");
  }

  /** This element and all below it. */
  Stream<XmlElement> descendants() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(XmlElement::descendants));
  }

  private static final class Builder extends DefaultHandler2 {
    private final Location file;
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private @Nullable Locator locator;
    private int count;

    Builder(Location file) {
      this.file = file;
      open.add(new XmlElement(file, "", Map.of(), new ArrayList<>()));
    }

    private Location here() {
      return file.atLine(locator == null ? 0 : locator.getLineNumber());
    }

    @Override
    public void setDocumentLocator(Locator given) {
      locator = given;
    }

    @Override
    public void startDTD(String name, String publicId, String systemId) {
      throw here().error("a DOCTYPE is not allowed; remove it and write out its entities");
    }

    @Override
    public void startElement(String uri, String local, String tag, Attributes given) {
      if (open.size() > InputLimits.NESTING) {
        throw here().error("nested more than " + InputLimits.NESTING + " levels deep");
      }
      if (++count > InputLimits.XML_ELEMENTS) {
        throw here().error("more than " + InputLimits.XML_ELEMENTS + " elements");
      }
      Map<String, String> attributes = new LinkedHashMap<>();
      for (int i = 0; i < given.getLength(); i++) {
        attributes.put(given.getQName(i), given.getValue(i));
      }
      XmlElement element = new XmlElement(here(), tag, attributes, new ArrayList<>());
      open.getLast().children().add(element);
      open.addLast(element);
    }

    @Override
    public void characters(char[] text, int start, int length) {
      open.getLast().text().append(text, start, length);
    }

    @Override
    public void endElement(String uri, String local, String tag) {
      open.removeLast();
    }
  }
}
