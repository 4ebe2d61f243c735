package psdenoise.io.ome;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.transform.dom.DOMSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** The version of OME's schema that results follow. */
final class OmeSchema {
  static final String NAMESPACE = "http://www.openmicroscopy.org/Schemas/OME/2016-06";

  /** The namespaces of all versions. Earlier ones spread the same elements over several. */
  private static final Pattern ANY_VERSION =
      Pattern.compile("|http://www\\.openmicroscopy\\.org/Schemas/(OME|SA|SPW|ROI|BinaryFile)/.*");

  private OmeSchema() {}

  static Element newRoot() {
    Document document = Xml.builder().newDocument();
    return (Element) document.appendChild(document.createElementNS(NAMESPACE, "OME"));
  }

  /** A copy of a description, moved to this version's namespace. */
  static Element copyOf(Element root) {
    Element copy = newRoot();
    copyContent(root, copy);
    return copy;
  }

  static boolean accepts(Element root) {
    try {
      Loaded.SCHEMA.newValidator().validate(new DOMSource(root.getOwnerDocument()));
      return true;
    } catch (SAXException | IOException invalid) {
      return false;
    }
  }

  static void copyContent(Element from, Element to) {
    NamedNodeMap attributes = from.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      if (attributes.item(i).getNamespaceURI() == null) {
        to.setAttributeNS(
            null, attributes.item(i).getNodeName(), attributes.item(i).getNodeValue());
      }
    }
    boolean foreignContent = from.getLocalName().equals("Value");
    for (Node node = from.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (!foreignContent
          && node instanceof Element child
          && ANY_VERSION.matcher(Objects.toString(child.getNamespaceURI(), "")).matches()) {
        copyContent(child, Xml.add(to, child.getLocalName()));
      } else {
        to.appendChild(to.getOwnerDocument().importNode(node, true));
      }
    }
  }

  /** Loads the schema on first use, as that takes a moment and most runs never need it. */
  private static final class Loaded {
    static final Schema SCHEMA = load();

    private static Schema load() {
      try (InputStream in =
          OmeSchema.class.getResourceAsStream("/released-schema/2016-06/ome.xsd")) {
        Document schema = Xml.builder().parse(in);
        // The imported schema is not needed, and would be fetched from the web.
        Xml.remove(Xml.children(schema.getDocumentElement(), "import"));
        return SchemaFactory.newDefaultInstance().newSchema(new DOMSource(schema));
      } catch (SAXException | IOException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
