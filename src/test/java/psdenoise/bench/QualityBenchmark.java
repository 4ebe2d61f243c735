package psdenoise.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.ErrorCheck;
import psdenoise.Exposure;
import psdenoise.Method;
import psdenoise.Processing;
import psdenoise.PropagationSeparation;
import psdenoise.Purpose;
import psdenoise.RealPair;
import psdenoise.Result;
import psdenoise.Scene;
import psdenoise.ScoredImage;
import psdenoise.family.Family;

/**
 * Prints the quality tables of the docs, and draws their charts. An argument names a folder of real
 * pairs, beside which those of detectors and series may lie.
 */
public final class QualityBenchmark {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final List<String> PEERS =
      List.of("noisy", "r_aws_blind", "puredenoise_blind", "blur_tuned", "bm3d_tuned");
  private static final int[] PHOTONS = {1, 10, 100, 1000};

  private QualityBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 0) {
      Path pairs = Path.of(arguments[0]);
      realFrames(RealPair.in(pairs));
      FaintBenchmark.realFrames(RealPair.in(pairs));
      if (Files.isDirectory(pairs.resolveSibling("detectors"))) {
        detectors(ScoredImage.in(pairs.resolveSibling("detectors"), "peers.tsv"));
      }
      if (Files.isDirectory(pairs.resolveSibling("series"))) {
        SeriesBenchmark.shared(pairs.resolveSibling("series"));
      }
    }
    processedImages();
    simulations();
    piecewiseConstant();
    standardErrors();
    MeasuringBenchmark.print();
    FaintBenchmark.print();
    SeriesBenchmark.simulated();
  }

  private static void realFrames(List<RealPair> pairs) {
    Markdown.header(
        "Frame",
        "Noisy",
        "R aws",
        "PureDenoise",
        "Tuned blur",
        "Tuned BM3D",
        "No Wiener pass",
        "PS Denoise");
    double[] means = new double[PEERS.size() + 2];
    for (RealPair pair : pairs) {
      double[] scores =
          DoubleStream.concat(
                  PEERS.stream().mapToDouble(pair.peers()::get),
                  Stream.of(AUTO.beforeWiener(), AUTO)
                      .mapToDouble(ps -> pair.psnr(ps.denoise(pair.noisy()).estimate())))
              .toArray();
      Markdown.row(pair.name(), "%.2f", scores);
      Arrays.setAll(means, i -> means[i] + scores[i] / pairs.size());
    }
    Markdown.row("Mean", "%.2f", means);
  }

  private static void detectors(List<ScoredImage> frames) {
    Markdown.header("Frame", "PureDenoise", "Tuned blur", "PS Denoise");
    double[] means = new double[3];
    for (ScoredImage frame : frames) {
      double[] scores = {
        frame.peers().get("puredenoise_blind"),
        frame.peers().get("blur_tuned"),
        frame.score(frame.denoise(AUTO).estimate())
      };
      Markdown.row(frame.name(), "%.2f", scores);
      Arrays.setAll(means, i -> means[i] + scores[i] / frames.size());
    }
    Markdown.row("Mean", "%.2f", means);
  }

  private static void processedImages() throws IOException {
    DotChart chart = new DotChart("dB over the best Gaussian blur", "worst seed", "mean of five");
    Markdown.header("Kind", "dB over blur: least", "mean");
    for (Processing kind : Processing.values()) {
      DoubleSummaryStatistics overBlur =
          LongStream.rangeClosed(1, 5)
              .mapToObj(kind::image)
              .mapToDouble(
                  image ->
                      image.score(image.denoise(kind.smoother()).estimate())
                          - image.bestBlurScore())
              .summaryStatistics();
      String name = kind.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      Markdown.row(name, "%+.2f", overBlur.getMin(), overBlur.getAverage());
      chart.add(name, overBlur.getMin(), overBlur.getAverage());
    }
    chart.save("processed");
  }

  private static void simulations() throws IOException {
    DotChart chart =
        new DotChart(
            "dB over the best Gaussian blur",
            "1 photon",
            "10 photons",
            "100 photons",
            "1000 photons");
    Markdown.header(
        "Scene, noise",
        "dB over blur at 1, 10, 100, 1000 photons",
        "Gain error, %",
        "Worst mean error, %",
        "Bead peak kept, ours / blur");
    for (int depth : new int[] {1, 32}) {
      for (Scene scene : List.of(Scene.BEADS, Scene.FILAMENTS, Scene.NUCLEI, Scene.RAMPS)) {
        Img<FloatType> image = scene.image(depth == 1 ? 512 : 128, depth);
        for (boolean correlated : new boolean[] {false, true}) {
          simulation(
              (depth == 1 ? "2-D " : "3-D ")
                  + scene.name().toLowerCase(Locale.ROOT)
                  + (correlated ? ", correlated" : ", white"),
              image,
              correlated,
              scene == Scene.BEADS,
              chart);
        }
      }
    }
    chart.save("simulations");
    Markdown.header("3-D scene, 10 photons", "dB over slice by slice");
    for (Scene scene : Scene.values()) {
      Exposure exposure = Exposure.of(scene.image(128, 32), 10, false, 1);
      Markdown.row(
          scene.name().toLowerCase(Locale.ROOT),
          "%+.1f",
          exposure.advantage(
              AUTO.denoise(exposure.noisy()).estimate(),
              AUTO.withAxes(0, 1).denoise(exposure.noisy()).estimate()));
    }
  }

  private static void simulation(
      String name, Img<FloatType> scene, boolean correlated, boolean beads, DotChart chart) {
    List<Double> advantages = new ArrayList<>();
    StringJoiner gains = new StringJoiner(", ");
    StringJoiner peaks = new StringJoiner(", ");
    double worstMean = 0;
    for (int photons : PHOTONS) {
      Exposure exposure = Exposure.of(scene, photons, correlated, photons);
      Result result = AUTO.denoise(exposure.noisy());
      Img<FloatType> blur = exposure.bestBlur();
      advantages.add(exposure.advantage(result.estimate(), blur));
      gains.add(
          Markdown.text("%+.0f", 100 * (result.noise().orElseThrow().gain() / Exposure.GAIN - 1)));
      worstMean = Math.max(worstMean, Math.abs(exposure.lightGained(result.estimate())));
      if (beads) {
        peaks.add(
            Markdown.text("%.2f", exposure.dimPeakKept(result.estimate()))
                + " / "
                + Markdown.text("%.2f", exposure.dimPeakKept(blur)));
      }
    }
    chart.add(name, advantages.stream().mapToDouble(Double::doubleValue).toArray());
    Markdown.row(
        name,
        advantages.stream()
            .map(gain -> Markdown.text("%+.2f", gain))
            .collect(Collectors.joining(", ")),
        gains.toString(),
        Markdown.text("%.2f", 100 * worstMean),
        peaks.toString());
  }

  private static void piecewiseConstant() {
    Markdown.header("Piecewise constant, σ", "dB over the best classic run");
    for (double sigma : new double[] {0.02, 0.05, 0.125, 0.25, 0.5}) {
      Exposure exposure = Exposure.gaussian(Scene.SHAPES.image(256, 1), sigma, 2);
      Markdown.row(
          String.valueOf(sigma),
          "%+.1f",
          exposure.advantage(
              AUTO.denoise(exposure.noisy()).estimate(), exposure.bestClassic(sigma)));
    }
  }

  private static void standardErrors() {
    Markdown.header(
        "Standard error / spread",
        "view: flat",
        "structured",
        "view, correlated: flat",
        "structured",
        "measure: flat",
        "structured",
        "classic: flat",
        "structured");
    for (Scene scene : List.of(Scene.BEADS, Scene.FILAMENTS, Scene.NUCLEI, Scene.SHAPES)) {
      for (int photons : new int[] {10, 200}) {
        Img<FloatType> image = scene.image(256, 1);
        Stream<ErrorCheck> checks =
            Stream.of(
                ErrorCheck.of(AUTO, image, photons, false),
                ErrorCheck.of(AUTO, image, photons, true),
                ErrorCheck.of(AUTO.withPurpose(Purpose.MEASURE), image, photons, false),
                ErrorCheck.of(
                    AUTO.withMethod(Method.CLASSIC).withFamily(Family.camera()),
                    image,
                    photons,
                    false));
        Markdown.row(
            scene.name().toLowerCase(Locale.ROOT) + ", " + photons + " photons",
            "%.2f",
            checks
                .flatMapToDouble(check -> DoubleStream.of(check.flat(), check.structured()))
                .toArray());
      }
    }
  }
}
