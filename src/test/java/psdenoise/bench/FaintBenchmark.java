package psdenoise.bench;

import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Blur;
import psdenoise.FaintScene;
import psdenoise.Images;
import psdenoise.PropagationSeparation;
import psdenoise.Purpose;
import psdenoise.RealPair;
import psdenoise.SpotCount;

/** What the raw image, a blur and both purposes show of faint spots and filaments. */
final class FaintBenchmark {
  private static final List<String> NAMES = List.of("Raw", "Blur", "`view`", "`measure`");
  private static final int SEEDS = 4;
  private static final double SIGMA = FaintScene.USUAL_SIGMA;

  /** The part of a scene that the picture shows, and how much it is enlarged. */
  private static final int SHOWN = 96;

  private static final int ZOOM = 2;
  private static final int CAPTION = 22;

  /** A scene with its four versions. */
  private record Trial(FaintScene scene, List<Img<FloatType>> versions) {
    Trial(FaintScene scene) {
      this(scene, FaintBenchmark.versions(scene.exposure().noisy()));
    }
  }

  private FaintBenchmark() {}

  static void print() throws IOException {
    header("Spots, peak over noise", "Measure");
    for (double peak : new double[] {1, 1.5, 2, 3, 5, 10}) {
      spots("2-D, " + peak, trials(seed -> FaintScene.spots(peak, SIGMA, seed)));
    }
    for (double peak : new double[] {1, 2}) {
      spots("3-D, " + peak, trials(seed -> FaintScene.spots(peak, SIGMA, seed, 20, 180, 180, 24)));
    }
    row(
        "None",
        "False spots",
        "%.1f",
        trials(seed -> FaintScene.spots(0, SIGMA, seed)),
        SpotCount::falseSpots);
    header("Filaments, peak over noise", "Measure");
    for (double peak : new double[] {0.7, 1, 2, 4}) {
      List<Trial> trials = trials(seed -> FaintScene.filaments(peak, SIGMA, seed));
      row("" + peak, "Height kept", "%.2f", trials, FaintScene::heightKept);
      row("" + peak, "Width, pixels", "%.1f", trials, FaintScene::width);
    }
    header("Spots", "Measure");
    List<Trial> dim = trials(seed -> FaintScene.spots(2, SIGMA, seed));
    List<Trial> bright = trials(seed -> FaintScene.spots(4, SIGMA, seed));
    double[] ratios = means(bright, FaintScene::lightKept);
    double[] lower = means(dim, FaintScene::lightKept);
    Arrays.setAll(ratios, version -> 2 * ratios[version] / lower[version]);
    Markdown.row("Peaks 4 and 2 | Ratio of their light", "%.2f", ratios);
    drawPicture(
        List.of(
            new Trial(FaintScene.spots(2, SIGMA, 1, 24, 512, 512)),
            new Trial(FaintScene.spots(4, SIGMA, 1, 24, 512, 512)),
            new Trial(FaintScene.filaments(1.2, SIGMA, 1))));
  }

  /** The share of their contrast that the truth's peaks keep, and the PSNR. */
  static void realFrames(List<RealPair> pairs) {
    header("Real frames", "Measure");
    double[] contrast = new double[NAMES.size()];
    double[] psnr = new double[NAMES.size()];
    for (RealPair pair : pairs) {
      List<Img<FloatType>> versions = versions(pair.noisy());
      Arrays.setAll(contrast, k -> contrast[k] + pair.contrastKept(versions.get(k)) / pairs.size());
      Arrays.setAll(psnr, k -> psnr[k] + pair.psnr(versions.get(k)) / pairs.size());
    }
    Markdown.row("Mean | Contrast kept at peaks", "%.2f", contrast);
    Markdown.row("Mean | PSNR", "%.2f", psnr);
  }

  private static void spots(String name, List<Trial> trials) {
    row(name, "Light kept", "%.2f", trials, FaintScene::lightKept);
    row(name, "Height kept", "%.2f", trials, FaintScene::heightKept);
    row(name, "F1", "%.2f", trials, SpotCount::bestF1);
    row(
        name,
        "dB gained",
        "%.1f",
        trials,
        (scene, image) -> scene.exposure().advantage(image, scene.exposure().noisy()));
  }

  private static List<Img<FloatType>> versions(Img<FloatType> raw) {
    return Stream.concat(
            Stream.of(raw, Blur.gaussian(raw, 1)),
            Arrays.stream(Purpose.values())
                .map(PropagationSeparation.withDefaults()::withPurpose)
                .map(smoother -> Images.map(smoother.denoise(raw).estimate(), value -> value)))
        .toList();
  }

  private static List<Trial> trials(LongFunction<FaintScene> scene) {
    return IntStream.rangeClosed(1, SEEDS).mapToObj(seed -> new Trial(scene.apply(seed))).toList();
  }

  private static void header(String... first) {
    List<String> columns = new ArrayList<>(List.of(first));
    columns.addAll(NAMES);
    Markdown.header(columns.toArray(String[]::new));
  }

  private static void row(
      String name,
      String what,
      String format,
      List<Trial> trials,
      ToDoubleBiFunction<FaintScene, Img<FloatType>> measure) {
    Markdown.row(name + " | " + what, format, means(trials, measure));
  }

  private static double[] means(
      List<Trial> trials, ToDoubleBiFunction<FaintScene, Img<FloatType>> measure) {
    return IntStream.range(0, NAMES.size())
        .mapToDouble(
            version ->
                trials.stream()
                    .mapToDouble(
                        trial -> measure.applyAsDouble(trial.scene, trial.versions.get(version)))
                    .average()
                    .orElseThrow())
        .toArray();
  }

  /** A row for each scene, with the truth last, and all in the same contrast. */
  private static void drawPicture(List<Trial> trials) throws IOException {
    int pitch = ZOOM * SHOWN + 2;
    List<String> captions =
        List.of("Raw", "Blur of 1 pixel", "purpose=view", "purpose=measure", "Truth");
    BufferedImage picture =
        new BufferedImage(
            pitch * captions.size(), CAPTION + pitch * trials.size(), BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D pen = picture.createGraphics();
    pen.fillRect(0, 0, picture.getWidth(), picture.getHeight());
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    for (int column = 0; column < captions.size(); column++) {
      pen.drawString(captions.get(column), column * pitch + 2, CAPTION - 6);
      for (int row = 0; row < trials.size(); row++) {
        Trial trial = trials.get(row);
        Img<FloatType> image =
            column < NAMES.size() ? trial.versions.get(column) : trial.scene.exposure().truth();
        ImageProcessor pixels = new FloatProcessor(512, 512, Images.flat(image));
        pixels.setRoi(SHOWN, SHOWN, SHOWN, SHOWN);
        pixels = pixels.crop();
        pixels.setMinAndMax(135, 205);
        pen.drawImage(
            pixels.getBufferedImage(),
            column * pitch,
            CAPTION + row * pitch,
            ZOOM * SHOWN,
            ZOOM * SHOWN,
            null);
      }
    }
    ImageIO.write(picture, "png", DotChart.figure("purposes").toFile());
  }
}
