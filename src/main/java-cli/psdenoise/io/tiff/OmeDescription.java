package psdenoise.io.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;
import psdenoise.check.Numbers;
import psdenoise.io.Channel;
import psdenoise.io.ColourTable;
import psdenoise.io.ImageDescription;
import psdenoise.io.PixelType;
import psdenoise.io.Units;

/** The axes and voxel size in the XML of an OME-TIFF that holds one image in one file. */
final class OmeDescription {
  private final Element pixels;

  private OmeDescription(Element pixels) {
    this.pixels = pixels;
  }

  static Optional<OmeDescription> parse(String description) throws IOException {
    if (!description.stripLeading().startsWith("<")
        || !Pattern.compile("<(\\w+:)?OME[\\s>]").matcher(description).find()) {
      return Optional.empty();
    }
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
      factory.setNamespaceAware(true);
      // A document type could make the parser read other files.
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      NodeList images =
          builder
              .parse(new InputSource(new StringReader(description.strip())))
              .getElementsByTagNameNS("*", "Pixels");
      if (images.getLength() != 1) {
        throw new IOException(
            "its OME description has "
                + images.getLength()
                + " images, and one to a file is needed");
      }
      return Optional.of(new OmeDescription((Element) images.item(0)));
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("its OME description is not valid XML", e);
    }
  }

  String hyperstack(int samplesPerPage, int planesPerPage) {
    return ImageJDescriptions.hyperstack(
        size('C') / samplesPerPage * planesPerPage, size('Z'), size('T'));
  }

  /** Sorts the pages by channel, slice and frame. */
  <P> List<P> inImageJOrder(List<P> pages, int samplesPerPage) throws IOException {
    Map<Character, Integer> sizes =
        Map.of('C', size('C') / samplesPerPage, 'Z', size('Z'), 'T', size('T'));
    double planes = sizes.values().stream().mapToDouble(n -> n).reduce(1, (a, b) -> a * b);
    if (planes != pages.size()) {
      throw new IOException(
          "its OME description has "
              + Numbers.exact(planes)
              + " planes and the file "
              + pages.size()
              + "; it is truncated, or part of a set");
    }
    Map<Character, Integer> strides = new HashMap<>();
    int stride = 1;
    for (char axis : pixels.getAttribute("DimensionOrder").substring(2).toCharArray()) {
      strides.put(axis, stride);
      stride *= sizes.get(axis);
    }
    int[] pageOfPlane = IntStream.range(0, pages.size()).toArray();
    for (Element data : children("TiffData")) {
      int first =
          strides.entrySet().stream()
              .mapToInt(axis -> axis.getValue() * whole(data, "First" + axis.getKey(), 0))
              .sum();
      for (int i = 0;
          i < whole(data, "PlaneCount", data.hasAttribute("IFD") ? 1 : pages.size());
          i++) {
        pageOfPlane[first + i] = whole(data, "IFD", 0) + i;
      }
    }
    List<P> sorted = new ArrayList<>();
    for (int plane = 0; plane < pages.size(); plane++) {
      int rest = plane / sizes.get('C');
      sorted.add(
          pages.get(
              pageOfPlane[
                  plane % sizes.get('C') * strides.get('C')
                      + rest % size('Z') * strides.get('Z')
                      + rest / size('Z') * strides.get('T')]));
    }
    return sorted;
  }

  /** Adds the voxel size, the frame interval, and the channels' names and colours. */
  ImageDescription addTo(ImageDescription image) {
    ImageDescription found = image;
    if (pixels.hasAttribute("PhysicalSizeX")) {
      double width = micrometres("X", 1);
      double[] edges = {width, micrometres("Y", width), micrometres("Z", 1)};
      for (int axis = 0; axis < edges.length; axis++) {
        found = found.withAxis(axis, found.axis(axis).withStep(edges[axis], "micron"));
      }
    }
    if (pixels.hasAttribute("TimeIncrement")) {
      String unit = pixels.getAttribute("TimeIncrementUnit");
      found =
          found.withAxis(
              ImageDescription.T,
              found
                  .axis(ImageDescription.T)
                  .withStep(
                      Double.parseDouble(pixels.getAttribute("TimeIncrement")),
                      unit.isEmpty() || unit.equals("s") ? "sec" : unit));
    }
    return withChannels(found);
  }

  private ImageDescription withChannels(ImageDescription image) {
    List<Element> elements = children("Channel");
    if (elements.size() != image.channels().size() || image.type() == PixelType.RGB) {
      return image;
    }
    List<Channel> channels = new ArrayList<>(image.channels());
    for (int channel = 0; channel < channels.size(); channel++) {
      if (elements.get(channel).hasAttribute("Color")) {
        double top = image.type().sampleBytes() == 1 ? ColourTable.SIZE - 1 : 0;
        channels.set(
            channel,
            new Channel(ColourTable.ramp(whole(elements.get(channel), "Color", 0) >>> 8), 0, top));
      }
    }
    return image
        .withChannels(channels)
        .withLabels(
            plane ->
                Optional.of(elements.get(plane % elements.size()).getAttribute("Name"))
                    .filter(name -> !name.isEmpty())
                    .or(() -> image.label(plane)));
  }

  private double micrometres(String axis, double fallback) {
    String key = "PhysicalSize" + axis;
    String unit = pixels.hasAttribute(key + "Unit") ? pixels.getAttribute(key + "Unit") : "um";
    if (Double.isNaN(Units.micrometres(unit))) {
      throw new IllegalArgumentException("its voxel size is in the unknown unit " + unit);
    }
    return pixels.hasAttribute(key)
        ? Double.parseDouble(pixels.getAttribute(key)) * Units.micrometres(unit)
        : fallback;
  }

  private int size(char axis) {
    return whole(pixels, "Size" + axis, 1);
  }

  private List<Element> children(String name) {
    NodeList nodes = pixels.getElementsByTagNameNS("*", name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static int whole(Element element, String attribute, int fallback) {
    return element.hasAttribute(attribute)
        ? (int) Long.parseLong(element.getAttribute(attribute))
        : fallback;
  }
}
