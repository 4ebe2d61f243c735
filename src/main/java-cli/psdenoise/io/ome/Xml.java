package psdenoise.io.ome;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.helpers.DefaultHandler;

/** Parsing, walking and printing XML. */
final class Xml {
  private static final Pattern FORBIDDEN =
      Pattern.compile("[^\t\n\r\\x20-\\ud7ff\\ue000-\\ufffd\\x{10000}-\\x{10ffff}]");

  private Xml() {}

  static DocumentBuilder builder() {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      // A document type could make the parser read other files.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", 200);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The children with one of these names, in any namespace. */
  static List<Element> children(Element parent, String... names) {
    List<Element> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && Arrays.asList(names).contains(child.getLocalName())) {
        found.add(child);
      }
    }
    return found;
  }

  static Optional<Element> child(Element parent, String... names) {
    return children(parent, names).stream().findFirst();
  }

  static void remove(List<Element> elements) {
    elements.forEach(element -> element.getParentNode().removeChild(element));
  }

  /** A new child, which goes before the first that has one of the {@code later} names. */
  static Element add(Element parent, String name, String... later) {
    Element child = parent.getOwnerDocument().createElementNS(parent.getNamespaceURI(), name);
    parent.insertBefore(child, later.length == 0 ? null : child(parent, later).orElse(null));
    return child;
  }

  /** The text with spaces for the control characters that XML cannot hold, even escaped. */
  static String legal(String text) {
    return FORBIDDEN.matcher(text).replaceAll(" ");
  }

  static String print(Node node) {
    try {
      Transformer printer = TransformerFactory.newDefaultInstance().newTransformer();
      printer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter();
      printer.transform(new DOMSource(node), new StreamResult(text));
      return text.toString();
    } catch (TransformerException e) {
      throw new IllegalStateException(e);
    }
  }
}
