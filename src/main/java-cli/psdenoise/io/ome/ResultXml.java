package psdenoise.io.ome;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import psdenoise.check.Numbers;
import psdenoise.io.Axis;
import psdenoise.io.ImageDescription;
import psdenoise.io.PixelType;
import psdenoise.io.codec.SampleType;

/** The OME description of results whose planes fill a file's directories in order. */
public final class ResultXml {
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

  private final Element root;
  private final String text;
  private boolean rebuilt;
  private int directory;

  /**
   * Describes the results by adapting the source's XML. If that does not validate, new XML is made,
   * and the source's becomes an annotation.
   */
  public static ResultXml of(List<ImageDescription> results, String creator) {
    List<OmeImage> sources =
        results.stream().flatMap(result -> OmeImage.describing(result).stream()).toList();
    if (sources.size() < results.size()) {
      return new ResultXml(fresh(results), results, creator);
    }
    Element kept = OmeSchema.copyOf(sources.get(0).xml().root());
    keepOnly(kept, sources.stream().map(OmeImage::id).collect(Collectors.toSet()));
    if (Xml.children(kept, "Image").size() == results.size()) {
      ResultXml carried = new ResultXml(kept, results, creator);
      if (OmeSchema.accepts(kept)) {
        return carried;
      }
    }
    Element fresh = fresh(results);
    Element original =
        annotate(fresh, "Annotation:source", "ps-denoise/source", sources.get(0).xml().text());
    Xml.children(fresh, "Image").forEach(image -> refer(image, original));
    ResultXml rebuilt = new ResultXml(fresh, results, creator);
    rebuilt.rebuilt = true;
    return rebuilt;
  }

  /** Describes the series of a store, whose groups its images' IDs must name by number. */
  public static String withoutPixels(List<ImageDescription> results, String creator) {
    Element root = new ResultXml(fresh(results), results, creator).root;
    root.removeAttribute("UUID");
    for (Element image : Xml.children(root, "Image")) {
      Element pixels = Xml.child(image, "Pixels").orElseThrow();
      Xml.remove(Xml.children(pixels, "TiffData"));
      Xml.add(pixels, "MetadataOnly", "Plane");
    }
    return DECLARATION + Xml.print(root);
  }

  private ResultXml(Element root, List<ImageDescription> results, String creator) {
    this.root = root;
    set(root, "UUID", "urn:uuid:" + UUID.randomUUID());
    set(root, "Creator", creator);
    root.setAttributeNS(
        XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
        "xsi:schemaLocation",
        OmeSchema.NAMESPACE + " " + OmeSchema.NAMESPACE + "/ome.xsd");
    List<Element> images = Xml.children(root, "Image");
    for (int index = 0; index < results.size(); index++) {
      describeStorage(
          Xml.child(images.get(index), "Pixels").orElseThrow(), results.get(index), index);
      addInfo(images.get(index), results.get(index), index);
    }
    text = DECLARATION + Xml.print(root);
  }

  public String text() {
    return text;
  }

  public Optional<String> note() {
    return rebuilt
        ? Optional.of(
            "The input's OME metadata do not fit the schema of 2016, so the result keeps them as a"
                + " comment beside its own.")
        : Optional.empty();
  }

  /** Drops the other images, the infos of an earlier run, and what refers to either. */
  private static void keepOnly(Element root, Set<String> imageIds) {
    List<Element> dropped = new ArrayList<>(OmeXml.infoAnnotations(root));
    Xml.children(root, "Image").stream()
        .filter(image -> !imageIds.contains(image.getAttribute("ID")))
        .forEach(dropped::add);
    Set<String> ids =
        dropped.stream().map(element -> element.getAttribute("ID")).collect(Collectors.toSet());
    Xml.remove(dropped);
    for (String reference : List.of("ImageRef", "AnnotationRef")) {
      NodeList all = root.getElementsByTagNameNS("*", reference);
      Xml.remove(
          IntStream.range(0, all.getLength())
              .mapToObj(i -> (Element) all.item(i))
              .filter(element -> ids.contains(element.getAttribute("ID")))
              .toList());
    }
  }

  private static Element fresh(List<ImageDescription> results) {
    Element root = OmeSchema.newRoot();
    for (int index = 0; index < results.size(); index++) {
      ImageDescription result = results.get(index);
      Element image = Xml.add(root, "Image");
      set(image, "ID", "Image:" + index);
      set(image, "Name", result.title());
      Element pixels = Xml.add(image, "Pixels");
      set(pixels, "ID", "Pixels:" + index);
      addChannels(pixels, result, index);
      addAxes(pixels, result);
      String id = "Annotation:modulo:" + index;
      OmeImage.describing(result)
          .flatMap(OmeImage::moduloAnnotation)
          .flatMap(modulo -> Xml.child(modulo, "Value"))
          .ifPresent(value -> refer(image, addModulo(root, id, value)));
    }
    return root;
  }

  /** Adds voxel size, origin and frame interval, in micrometres and seconds. */
  private static void addAxes(Element pixels, ImageDescription result) {
    Map<String, String> position = new LinkedHashMap<>();
    for (int index = 0; index < 3; index++) {
      Axis axis = result.axis(index);
      char letter = "XYZ".charAt(index);
      if (axis.micrometres() > 0) {
        set(pixels, "PhysicalSize" + letter, Numbers.rounded(axis.micrometres(), 12));
        set(pixels, "PhysicalSize" + letter + "Unit", "\u00b5m");
        if (axis.origin() != 0) {
          position.put(
              "Position" + letter, Numbers.rounded(-axis.origin() * axis.micrometres(), 12));
          position.put("Position" + letter + "Unit", "\u00b5m");
        }
      }
    }
    double interval = result.axis(ImageDescription.T).seconds();
    if (interval > 0) {
      set(pixels, "TimeIncrement", Numbers.rounded(interval, 12));
      set(pixels, "TimeIncrementUnit", "s");
    }
    if (!position.isEmpty()) {
      Element first = Xml.add(pixels, "Plane");
      Stream.of("TheC", "TheZ", "TheT").forEach(key -> set(first, key, "0"));
      position.forEach((key, value) -> set(first, key, value));
    }
  }

  private static void addChannels(Element pixels, ImageDescription result, int imageIndex) {
    for (int index = 0; index < result.channels().size(); index++) {
      Element channel = Xml.add(pixels, "Channel");
      set(channel, "ID", "Channel:" + imageIndex + ":" + index);
      result.channelName(index).ifPresent(name -> set(channel, "Name", name));
      if (result.type() != PixelType.RGB) {
        set(channel, "Color", (result.channels().get(index).colours().tint() << Byte.SIZE) | 0xff);
      }
    }
  }

  private void describeStorage(Element pixels, ImageDescription result, int imageIndex) {
    Xml.remove(Xml.children(pixels, "TiffData", "BinData", "MetadataOnly"));
    int described = Xml.children(pixels, "Channel").size();
    if (described != result.channels().size()) {
      // RGB was split into channels, so the old Channel and Plane elements no longer apply.
      Xml.remove(Xml.children(pixels, "Channel", described == 0 ? "" : "Plane"));
      List<Element> planes = Xml.children(pixels, "Plane");
      addChannels(pixels, result, imageIndex);
      planes.forEach(pixels::appendChild);
    }
    for (Element channel : Xml.children(pixels, "Channel")) {
      set(channel, "SamplesPerPixel", result.type().samples());
    }
    String type = SampleType.of(result).name().toLowerCase(Locale.ROOT).replace("float32", "float");
    if (!type.equals(pixels.getAttribute("Type"))) {
      pixels.removeAttribute("SignificantBits");
    }
    set(pixels, "Type", type);
    set(pixels, "DimensionOrder", "XYCZT");
    set(pixels, "BigEndian", false);
    set(pixels, "Interleaved", result.type() == PixelType.RGB);
    set(pixels, "SizeC", result.channels().size() * result.type().samples());
    for (int axis = 0; axis < 4; axis++) {
      set(pixels, "Size" + "XYZT".charAt(axis), result.axis(axis).length());
    }
    Element data = Xml.add(pixels, "TiffData", "Plane");
    set(data, "IFD", directory);
    set(data, "PlaneCount", result.planes());
    directory += result.planes();
  }

  private void addInfo(Element image, ImageDescription result, int index) {
    String whole = result.info().orElse("");
    String info =
        OmeImage.describing(result)
            .map(source -> whole.replace(source.xmlAsInfo(), ""))
            .orElse(whole);
    if (!info.isEmpty()) {
      refer(image, annotate(root, "Annotation:ps-denoise:" + index, OmeXml.INFO, info));
    }
  }

  private static Element annotate(Element root, String id, String namespace, String text) {
    Element comment = annotation(root, "CommentAnnotation", id, namespace);
    Xml.add(comment, "Value").setTextContent(Xml.legal(text));
    return comment;
  }

  private static Element addModulo(Element root, String id, Element value) {
    Element modulo = annotation(root, "XMLAnnotation", id, Modulo.NAMESPACE);
    OmeSchema.copyContent(value, Xml.add(modulo, "Value"));
    return modulo;
  }

  private static Element annotation(Element root, String kind, String id, String namespace) {
    Element all =
        Xml.child(root, "StructuredAnnotations")
            .orElseGet(() -> Xml.add(root, "StructuredAnnotations", "ROI"));
    Element annotation = Xml.add(all, kind);
    set(annotation, "ID", id);
    set(annotation, "Namespace", namespace);
    return annotation;
  }

  private static void refer(Element image, Element annotation) {
    set(Xml.add(image, "AnnotationRef"), "ID", annotation.getAttribute("ID"));
  }

  private static void set(Element element, String attribute, Object value) {
    element.setAttributeNS(null, attribute, Xml.legal(value.toString()));
  }
}
