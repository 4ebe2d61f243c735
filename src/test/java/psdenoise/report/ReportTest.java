package psdenoise.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.OvalRoi;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Commands;
import psdenoise.Images;
import psdenoise.Scene;
import psdenoise.cli.Shell;
import psdenoise.commands.Denoise;
import psdenoise.experiment.Camera;

@Tag("slow")
class ReportTest {
  /** Options that make a run quick, for tests that do not judge its quality. */
  private static final String QUICK = "--hmax 2 --wiener false";

  private static final String PICTURE = "src=\"data:image/png;base64,(.*?)\"";

  @TempDir Path folder;
  private Path raw;
  private Path page;

  @BeforeEach
  void makeFolder() throws IOException {
    raw = Files.createDirectory(folder.resolve("raw"));
    page = folder.resolve("report.html");
  }

  @Test
  void theOneImageWithTwiceTheGainIsMarked() throws IOException {
    for (int index = 0; index < 20; index++) {
      save(
          index + ".tif",
          Camera.expose(Scene.NUCLEI, 128, 20 + 2 * index, index, index == 13 ? 4 : 2));
    }
    onFolder("--hmax 4").succeeds();
    Written report = Written.at(page);
    assertEquals(20, report.rows().size());
    assertEquals(
        List.of("13.tif"),
        report.rows().stream()
            .filter(row -> row.get("unlike").equals("1") || !row.get("warnings").isEmpty())
            .map(row -> row.get("image"))
            .toList());
    assertEquals(2, report.found("(<mark>)").size(), "in the overview and at the image");
    assertTrue(report.attention().matches(".*>13.tif<.*times that of the other images.*"));
    assertEquals(4, report.number(report.column("image").indexOf("13.tif"), "gain"), 0.4);
    String methods = report.found("class=\"methods\">(.*?)<").get(0);
    assertTrue(methods.matches(".*\\(gain [12][.\\d]* to [34][.\\d]*, .*lambda 3, .*"), methods);
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,1,channels=joint",
    "1,4,1,hmax=3 purpose=measure",
    "1,1,5,axes=xyt",
    "1,1,5,axes=xyt method=classic hmax=2",
    "1,3,3,axes=xyzt hmax=2",
    "1,1,1,axes=x",
    "2,1,1,'method=classic steps overlay at=3,3'",
    "1,1,1,method=classic family=poisson",
    "1,1,1,method=classic family=rayleigh",
    "1,1,1,stripes=both hotpixels=remove output=same"
  })
  void itChangesNoResult(int channels, int slices, int frames, String options) throws IOException {
    ImagePlus image = Commands.hyperstack(16, channels, slices, frames);
    Map<String, ImagePlus> plain = Commands.run(Denoise.class, image, options).images();
    Map<String, ImagePlus> reported =
        Commands.run(Denoise.class, image, options + " report=" + page).images();
    assertEquals(plain.keySet(), reported.keySet());
    for (String key : plain.keySet()) {
      assertArrayEquals(Images.flat(plain.get(key)), Images.flat(reported.get(key)));
      assertEquals(plain.get(key).getInfoProperty(), reported.get(key).getInfoProperty());
    }
    Written report = Written.at(page);
    assertEquals(channels, report.rows().size());
    assertEquals(3 * channels, report.found(PICTURE).size());
  }

  @Test
  void thePicturesShowTheResultWithinTheSelection() throws IOException {
    ImagePlus image = Camera.expose(Scene.NUCLEI, 600, 30, 1, 2);
    image.setRoi(new OvalRoi(290, 10, 300, 300));
    ImagePlus result = Commands.denoise(image, "report=" + page);
    Written report = Written.at(page);
    int left = Integer.parseInt(report.found("pixels at (\\d+)").get(0));
    int top = Integer.parseInt(report.found("pixels at \\d+, (\\d+)").get(0));
    double black = Double.parseDouble(report.found("shown from (\\d+)").get(0));
    double white = Double.parseDouble(report.found("shown from \\d+ to (\\d+)").get(0));
    assertTrue(image.getRoi().getBounds().contains(left, top, Pictures.SIDE, Pictures.SIDE));
    byte[] png = Base64.getDecoder().decode(report.found(PICTURE).get(1));
    Raster after = ImageIO.read(new ByteArrayInputStream(png)).getRaster();
    double squares = 0;
    for (int y = 0; y < Pictures.SIDE; y++) {
      for (int x = 0; x < Pictures.SIDE; x++) {
        double real =
            Math.max(black, Math.min(white, result.getProcessor().getf(left + x, top + y)));
        squares += Math.pow(black + (white - black) * after.getSample(x, y, 0) / 255 - real, 2);
      }
    }
    assertEquals(0, Math.sqrt(squares) / Pictures.SIDE / report.number(0, "noise_sd"), 0.1);
  }

  @Test
  void aSmallSelectionInACornerIsShownAndTested() throws IOException {
    ImagePlus image = Camera.expose(Scene.NUCLEI, 300, 30, 1, 2);
    image.setRoi(0, 0, 70, 70);
    Commands.denoise(image, "hmax=2 report=" + page);
    assertEquals(List.of("0, 0"), Written.at(page).found("pixels at (\\d+, \\d+)"));
    assertEquals(1, Written.at(page).number(0, "kept_10"), 0.15);
  }

  @Test
  void aStoreInBlocksHasTheSameReport() throws IOException {
    Path image = save("cells.tif", Camera.expose(Scene.NUCLEI, 96, 40, 1, 2, 5));
    Shell.run("denoise", image, folder.resolve("a.tif"), QUICK, "--report", page).succeeds();
    Written whole = Written.at(page);
    Shell.run("denoise", image, folder.resolve("a.zarr"), QUICK, "--report", page).succeeds();
    assertEquals(whole.found(PICTURE), Written.at(page).found(PICTURE));
    assertEquals(whole.column("kept_2"), Written.at(page).column("kept_2"));
    assertEquals(5, whole.number(1, "gain"), 0.6);
  }

  @Test
  void itOpensWithWhatNeedsAttention() throws IOException {
    save("a.tif", Camera.expose(Scene.NUCLEI, 96, 40, 1, 2));
    save("blank.tif", IJ.createImage("", "16-bit black", 40, 40, 1));
    save("two.tif", Camera.expose(Scene.NUCLEI, 64, 40, 1, 2, 2));
    Files.writeString(raw.resolve("broken.tif"), "no image");
    assertEquals(2, onFolder(QUICK + " --gain 9 --offset 100").exitCode());
    Written report = Written.at(page);
    assertTrue(report.attention().contains("Failed: <bdi>broken.tif"), report.attention());
    assertTrue(
        report.attention().contains("The number of channels is 2, where most images have 1"));
    assertTrue(report.attention().contains("times what you gave"), report.attention());
    assertEquals(List.of("a.tif", "blank.tif", "two.tif", "two.tif"), report.column("image"));
    assertEquals(9, report.number(0, "gain"));
    assertFalse(report.html().replaceAll(PICTURE, "").matches("(?s).*(NaN|Infinity).*"));
  }

  @Test
  void onlyAnEarlierReportIsReplacedAndOnlyByOneWithImages() throws IOException {
    Path image = save("a.tif", Camera.expose(Scene.NUCLEI, 32, 40, 1, 2));
    Files.writeString(page, "my page");
    Files.writeString(folder.resolve("report.csv"), "image,mine");
    onFolder(QUICK).succeeds();
    onFolder(QUICK).succeeds();
    assertEquals(List.of("report.csv.backup", "report.html.backup"), backups());
    assertEquals("my page", Files.readString(folder.resolve("report.html.backup")));

    Files.writeString(image, "no image");
    assertEquals(2, onFolder(QUICK).exitCode());
    assertEquals(4, backups().size());
    assertTrue(Written.at(page).html().contains("No image was denoised, 1 file failed."));
    assertEquals(List.of(), Written.at(page).rows());
  }

  @ParameterizedTest
  @CsvSource({"report.txt,end it in .html", "none/report.html,none", "taken.html,is a folder"})
  void aBadPlaceIsRefusedBeforeTheWork(String name, String cause) throws IOException {
    Path image = save("a.tif", Camera.expose(Scene.NUCLEI, 32, 40, 1, 2));
    Files.createDirectory(folder.resolve("taken.csv"));
    Path result = folder.resolve("result.tif");
    Shell.run("denoise", image, result, "--report", folder.resolve(name)).isRefused(cause);
    assertFalse(Files.exists(result));
  }

  @Test
  void aBrowserShowsNamesAsTextAndAllPicturesAndLinksWork() throws Exception {
    Optional<Browser> browser = Browser.onPath(folder);
    assumeTrue(browser.isPresent() || System.getenv("CI") != null, "no chromium on the PATH");
    ImagePlus image = Camera.expose(Scene.NUCLEI, 96, 40, 1, 2, 2);
    image.setTitle("=<i>µ&amp;b\", 'c'</table>");
    image.getStack().setSliceLabel("<script>", 1);
    image.getStack().setSliceLabel("1E5", 2);
    Commands.denoise(image, "hmax=2 report=" + page);
    Commands.denoise(image, "hmax=2 report=" + page);
    assertEquals(List.of(), backups(), "a table with a byte order mark is known as ours");
    Written report = Written.at(page);
    assertEquals("'" + image.getTitle(), report.column("image").get(0));
    assertEquals(List.of("<script>", "'1E5"), report.column("channel_name"));
    assertEquals(List.of(), report.found("((?:src|href)=\"(?!#|data:)|url\\(|<script)"));

    // The page forbids scripts, so a page around it looks at what the browser has made of it.
    Path frame = folder.resolve("frame.html");
    Files.writeString(
        frame,
        """
        <iframe src="report.html" width="1000" height="3000"></iframe><pre></pre>
        <script>onload = () => {
          const page = frames[0].document, all = query => [...page.querySelectorAll(query)];
          document.querySelector('pre').textContent = [
            encodeURIComponent(all('h3 bdi').map(name => name.textContent).join('|')),
            all('img').map(picture => picture.naturalWidth),
            all('path.line, path.measured').filter(path => path.getBBox().height > 0).length,
            all('a').filter(link => !page.getElementById(link.hash.slice(1))).length,
            page.documentElement.scrollWidth <= 1000].join(' ');
        }</script>
        """);
    String dom = browser.orElseThrow().open(frame, "--allow-file-access-from-files", "--dump-dom");
    String[] seen = dom.substring(dom.indexOf("<pre>") + 5, dom.indexOf("</pre>")).split(" ", 2);
    assertEquals(
        String.join("|", image.getTitle(), "<script>", image.getTitle(), "1E5"),
        URLDecoder.decode(seen[0], StandardCharsets.UTF_8));
    assertEquals("96,96,96,96,96,96 10 0 true", seen[1]);
  }

  private List<String> backups() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.contains("backup"))
          .sorted()
          .toList();
    }
  }

  private Path save(String name, ImagePlus image) {
    return Camera.save(image, raw.resolve(name));
  }

  private Shell onFolder(String options) {
    return Shell.run("denoise", raw, folder.resolve("out"), options, "--report", page);
  }
}
