package psdenoise.io.ome;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The OME description of a file or a set of files, in any version of the schema. */
public final class OmeXml {
  /** Marks the annotation that holds an image's info, with its provenance. */
  static final String INFO = "ps-denoise/info";

  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?OME[\\s>][^>]*");
  private static final Pattern UUID_OF_ROOT = Pattern.compile("\\sUUID=[\"']([^\"']*)");

  private final String text;
  private final Element root;
  private final List<Element> images;
  private final Map<String, String> infos = new HashMap<>();
  private final Map<String, Element> modulos = new HashMap<>();

  private OmeXml(String text, Element root) {
    this.text = text;
    this.root = root;
    images = Xml.children(root, "Image");
    for (Element info : infoAnnotations(root)) {
      infos.put(
          info.getAttribute("ID"),
          Xml.child(info, "Value").map(Element::getTextContent).orElse(""));
    }
    for (Element modulo : annotations(root, "XMLAnnotation", Modulo.NAMESPACE)) {
      modulos.put(modulo.getAttribute("ID"), modulo);
    }
  }

  public static boolean isOme(String description) {
    return description.startsWith("<") && ROOT.matcher(description).find();
  }

  /** The name by which other files know the one with this description; empty if it has none. */
  public static String uuid(String description) {
    Matcher root = ROOT.matcher(description);
    Matcher uuid = UUID_OF_ROOT.matcher(root.find() ? root.group() : "");
    return uuid.find() ? uuid.group(1) : "";
  }

  public static OmeXml parse(String description) throws IOException {
    try {
      InputSource source = new InputSource(new StringReader(description.strip()));
      return new OmeXml(description, Xml.builder().parse(source).getDocumentElement());
    } catch (SAXException e) {
      throw new IOException("its OME description is not valid XML", e);
    }
  }

  /** The file that holds the description, if this one only points to it. */
  public Optional<String> metadataFile() {
    return Xml.child(root, "BinaryOnly").map(pointer -> pointer.getAttribute("MetadataFile"));
  }

  public List<OmeImage> images() throws IOException {
    List<OmeImage> found = new ArrayList<>();
    for (Element image : images) {
      Element pixels =
          Xml.child(image, "Pixels")
              .orElseThrow(
                  () -> new IOException("its OME description has an image without pixels"));
      found.add(new OmeImage(this, image, pixels));
    }
    if (found.isEmpty()) {
      throw new IOException("its OME description has no image");
    }
    return found;
  }

  Element root() {
    return root;
  }

  String text() {
    return text;
  }

  /** The XML to show for an image: all of it, or its own element if there are several images. */
  String textOf(Element image) {
    return images.size() == 1 ? text : Xml.print(image);
  }

  String infoOf(Element image) {
    return Xml.children(image, "AnnotationRef").stream()
        .map(reference -> infos.getOrDefault(reference.getAttribute("ID"), ""))
        .collect(Collectors.joining());
  }

  /** The annotation with the {@link Modulo} axes of an image, or of its pixels. */
  Optional<Element> moduloOf(Element... owners) {
    return Stream.of(owners)
        .flatMap(owner -> Xml.children(owner, "AnnotationRef").stream())
        .map(reference -> modulos.get(reference.getAttribute("ID")))
        .filter(Objects::nonNull)
        .findFirst();
  }

  static List<Element> infoAnnotations(Element root) {
    return annotations(root, "CommentAnnotation", INFO);
  }

  private static List<Element> annotations(Element root, String kind, String namespace) {
    return Xml.children(root, "StructuredAnnotations").stream()
        .flatMap(all -> Xml.children(all, kind).stream())
        .filter(annotation -> annotation.getAttribute("Namespace").equals(namespace))
        .toList();
  }
}
