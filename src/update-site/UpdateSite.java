import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Writes a Fiji update site. The build runs it with the plugin's jar, the folder of examples, the
 * list of published files, and the folder to make. Beside that folder it leaves the list as it must
 * be once this site is published.
 */
public final class UpdateSite {
  private static final String JAR = "plugins/PS_Denoise.jar";

  /** Fiji makes a menu of the folders below "scripts". */
  private static final String EXAMPLES = "scripts/Plugins/Propagation-Separation/Examples/";

  /** The libraries that Fiji's own sites supply. The updater ignores versions in their names. */
  private static final List<String> LIBRARIES =
      List.of("jars/imglib2.jar", "jars/scijava-common.jar", "jars/commons-math3.jar");

  private record Version(String timestamp, String checksum) {}

  /** The published versions of each file, the latest last, by its path in Fiji. */
  private final Map<String, List<Version>> published = new TreeMap<>();

  private final Map<String, Path> files = new TreeMap<>();
  private final List<String> list;
  private final Path site;
  private final String now =
      LocalDateTime.now(ZoneOffset.UTC).format(DateTimeFormatter.ofPattern("yyyyMMddHHmmss"));

  private UpdateSite(Path jar, Path examples, Path publishedList, Path site) throws IOException {
    this.site = site;
    files.put(JAR, jar);
    try (Stream<Path> scripts = Files.list(examples)) {
      scripts.forEach(script -> files.put(EXAMPLES + script.getFileName(), script));
    }
    files.keySet().forEach(path -> published.put(path, new ArrayList<>()));
    list = new ArrayList<>(Files.readAllLines(publishedList));
    for (String line : list) {
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      if (!line.matches("[^\t]+\t\\d{14}\t\\p{XDigit}{40}")) {
        throw new IOException(
            publishedList + " has a line that is no path, time and checksum: " + line);
      }
      String[] cells = line.split("\t", -1);
      published
          .computeIfAbsent(cells[0], path -> new ArrayList<>())
          .add(new Version(cells[1], cells[2]));
    }
  }

  public static void main(String[] paths)
      throws IOException, NoSuchAlgorithmException, XMLStreamException {
    new UpdateSite(Path.of(paths[0]), Path.of(paths[1]), Path.of(paths[2]), Path.of(paths[3]))
        .write();
  }

  private void write() throws IOException, NoSuchAlgorithmException, XMLStreamException {
    Files.createDirectories(site);
    try (Stream<Path> earlier = Files.walk(site)) {
      for (Path file : earlier.filter(Files::isRegularFile).toList()) {
        Files.delete(file);
      }
    }
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(site.resolve("db.xml.gz")))) {
      XMLStreamWriter xml =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeStartElement("pluginRecords");
      for (String path : published.keySet()) {
        describe(xml, path);
      }
      xml.writeEndDocument();
      xml.close();
    }
    Files.write(site.resolveSibling("published.tsv"), list);
  }

  /** A file without a current version is one that the updater removes. */
  private void describe(XMLStreamWriter xml, String path)
      throws IOException, NoSuchAlgorithmException, XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement("plugin");
    xml.writeAttribute("filename", path);
    Optional<Version> current = files.containsKey(path) ? Optional.of(add(path)) : Optional.empty();
    if (current.isPresent()) {
      begin(xml, "version", current.get());
      xml.writeAttribute("filesize", Long.toString(Files.size(files.get(path))));
      for (String needed : path.equals(JAR) ? LIBRARIES : List.of(JAR)) {
        xml.writeEmptyElement("dependency");
        xml.writeAttribute("filename", needed);
      }
      xml.writeEndElement();
    }
    for (Version earlier : published.get(path)) {
      if (!current.equals(Optional.of(earlier))) {
        begin(xml, "previous-version", earlier);
        xml.writeEndElement();
      }
    }
    xml.writeEndElement();
  }

  /** Copies a file into the site. It keeps its time if it is the same as when last published. */
  private Version add(String path) throws IOException, NoSuchAlgorithmException {
    String checksum = checksum(path, files.get(path));
    Version version =
        published.get(path).stream()
            .reduce((earlier, later) -> later)
            .filter(latest -> latest.checksum.equals(checksum))
            .orElse(new Version(now, checksum));
    if (!published.get(path).contains(version)) {
      list.add(String.join("\t", path, version.timestamp, checksum));
    }
    Path copy = site.resolve(path + "-" + version.timestamp);
    Files.createDirectories(copy.getParent());
    Files.copy(files.get(path), copy);
    return version;
  }

  private static void begin(XMLStreamWriter xml, String element, Version version)
      throws XMLStreamException {
    xml.writeStartElement(element);
    xml.writeAttribute("checksum", version.checksum);
    xml.writeAttribute("timestamp", version.timestamp);
  }

  /** The updater's checksum. That of a jar leaves out what changes with every build. */
  private static String checksum(String path, Path file)
      throws IOException, NoSuchAlgorithmException {
    MessageDigest sha = MessageDigest.getInstance("SHA-1");
    if (!path.endsWith(".jar")) {
      sha.update(path.getBytes(StandardCharsets.US_ASCII));
      return HexFormat.of().formatHex(sha.digest(Files.readAllBytes(file)));
    }
    try (ZipFile jar = new ZipFile(file.toFile())) {
      for (ZipEntry entry : jar.stream().sorted(Comparator.comparing(ZipEntry::getName)).toList()) {
        sha.update(entry.getName().getBytes(StandardCharsets.US_ASCII));
        try (InputStream in = jar.getInputStream(entry)) {
          sha.update(lasting(entry.getName(), in.readAllBytes()));
        }
      }
    }
    return HexFormat.of().formatHex(sha.digest());
  }

  /** An entry's bytes without a manifest's text, or the comments of properties. */
  private static byte[] lasting(String name, byte[] bytes) throws IOException {
    if (name.endsWith(".properties")) {
      String text = new String(bytes, StandardCharsets.ISO_8859_1);
      // The updater misses some comments that are empty or follow an empty line.
      if (text.matches("(?s)(.*\n)?(\n#|##*(\n|$)).*")) {
        throw new IOException(
            name + " has an empty comment, or one after an empty line; remove it.");
      }
      return text.replaceAll("(?md)^#.*", "").getBytes(StandardCharsets.ISO_8859_1);
    }
    return name.equals("META-INF/MANIFEST.MF") ? new byte[0] : bytes;
  }
}
