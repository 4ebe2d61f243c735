package psdenoise.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The update site. The checksums are those that imagej-updater at ea5f12e gives these files. */
class UpdateSiteIT {
  private static final String JAR_SUM = "22f7277516eacfc151d5a28627211cb47d96c829";
  private static final String SCRIPT_SUM = "0b5000ae7457dc165a794ba0ee12c63363a35964";
  private static final String SCRIPT = "scripts/Plugins/Propagation-Separation/Examples/A.ijm";
  private static final Pattern CURRENT =
      Pattern.compile(
          "<plugin filename=\"(.*?)\"><version checksum=\"(\\w+)\" timestamp=\"(\\d{14})\""
              + " filesize=\"(\\d+)\"");

  @TempDir Path folder;

  @Test
  void theBuiltSiteHoldsTheJarAndEveryExampleAsItsIndexSays() throws IOException {
    Path site = Path.of("target/update-site");
    List<MatchResult> files = CURRENT.matcher(indexOf(site)).results().toList();
    try (Stream<Path> examples = Files.list(Path.of("src/examples"))) {
      assertEquals(examples.count() + 1, files.size());
    }
    for (MatchResult file : files) {
      Path name = Path.of(file.group(1)).getFileName();
      Path original =
          Path.of(file.group(1).endsWith(".jar") ? "target" : "src/examples").resolve(name);
      assertEquals(-1, Files.mismatch(original, site.resolve(file.group(1) + "-" + file.group(3))));
      assertEquals(Files.size(original), Long.parseLong(file.group(4)));
    }
  }

  @Test
  void aLaterSiteKnowsWhatWasPublished() throws IOException, InterruptedException {
    Files.writeString(
        Files.createDirectory(folder.resolve("examples")).resolve("A.ijm"), "print(1);\n");
    Files.writeString(
        folder.resolve("earlier.tsv"), "macros/Old.ijm\t20260101000000\t" + JAR_SUM + "\n");
    assertEquals(
        List.of(JAR_SUM, SCRIPT_SUM),
        CURRENT.matcher(build("code")).results().map(file -> file.group(2)).toList());

    Files.writeString(
        folder.resolve("earlier.tsv"),
        Files.readString(folder.resolve("published.tsv"))
            .replaceAll("\t\\d{14}\t", "\t20260101000000\t"));
    String index = build("newer code");
    String previous =
        "<previous-version checksum=\"" + JAR_SUM + "\" timestamp=\"20260101000000\">";
    assertTrue(index.contains("\"macros/Old.ijm\">" + previous), index);
    assertTrue(index.contains("</version>" + previous), index);
    assertFalse(index.contains("<previous-version checksum=\"" + SCRIPT_SUM), index);
    assertTrue(Files.exists(folder.resolve("site/" + SCRIPT + "-20260101000000")));
    assertEquals(4, Files.readAllLines(folder.resolve("published.tsv")).size());
  }

  private String build(String code) throws IOException, InterruptedException {
    List<List<String>> entries =
        List.of(
            List.of("b/x.properties", "#date\r\n#more\nkey=a#b\n"),
            List.of("META-INF/MANIFEST.MF", "Manifest-Version: 1.0\n"),
            List.of("a/", ""),
            List.of("a/B.class", code));
    try (ZipOutputStream jar =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("a.jar")))) {
      for (List<String> entry : entries) {
        jar.putNextEntry(new ZipEntry(entry.get(0)));
        jar.write(entry.get(1).getBytes(StandardCharsets.US_ASCII));
      }
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String tool = Path.of("src/update-site/UpdateSite.java").toAbsolutePath().toString();
    Installation.finish(
        new ProcessBuilder(java, tool, "a.jar", "examples", "earlier.tsv", "site"), folder);
    return indexOf(folder.resolve("site"));
  }

  private static String indexOf(Path site) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(site.resolve("db.xml.gz")))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
