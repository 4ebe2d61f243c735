package psdenoise.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import psdenoise.Channels;
import psdenoise.Events;
import psdenoise.Images;
import psdenoise.Movie;
import psdenoise.PropagationSeparation;
import psdenoise.Scene;
import psdenoise.ScoredImage;

/** Prints the tables of the page on time and channels. */
final class SeriesBenchmark {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final PropagationSeparation WITH_TIME = AUTO.withSeriesAxis(2);
  private static final PropagationSeparation BY_FRAME = AUTO.withAxes(0, 1);

  private SeriesBenchmark() {}

  static void shared(Path folder) throws IOException {
    Markdown.header(
        "Series", "Tuned blur", "Frame by frame", "Step of one pixel", "The data decide");
    for (ScoredImage movie : ScoredImage.in(folder, "peers.tsv")) {
      Markdown.row(
          movie.name(),
          "%.2f",
          DoubleStream.concat(
                  DoubleStream.of(movie.peers().get("blur_tuned")),
                  Stream.of(BY_FRAME, AUTO, WITH_TIME)
                      .mapToDouble(
                          smoother -> movie.score(smoother.denoise(movie.noisy()).estimate())))
              .toArray());
    }
    Markdown.header("Real channels", "dB gained: least", "mean");
    joined("colour_tissue", Channels.in(folder, "colour_tissue"));
  }

  static void simulated() {
    Markdown.header("Movie of 24 frames", "dB over frame by frame");
    Markdown.row("still", "%+.1f", Movie.gainOfTime(Movie.still(24, 1)));
    for (double speed : new double[] {0.3, 3}) {
      Markdown.row(
          "bleaching, flickering, drifting " + speed + " pixels a frame",
          "%+.1f",
          Movie.gainOfTime(Movie.drifting(24, speed, Movie::fadingLight, 1)));
    }
    events();
    channels();
  }

  private static void events() {
    Markdown.header(
        "Event, photons",
        "Height kept: frame by frame",
        "with time",
        "In the frame before",
        "dB gained");
    for (Events.Kind kind : Events.Kind.values()) {
      boolean ofCell = kind == Events.Kind.TRANSIENT || kind == Events.Kind.SPIKE;
      for (int photons : ofCell ? List.of(1, 4) : List.of(5, 10)) {
        Events events = new Events(kind, photons, 1);
        RandomAccessibleInterval<FloatType> byFrame =
            BY_FRAME.denoise(events.movie.noisy()).estimate();
        RandomAccessibleInterval<FloatType> withTime =
            WITH_TIME.denoise(events.movie.noisy()).estimate();
        Markdown.row(
            kind.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ", " + photons,
            "%.2f",
            events.heightKept(byFrame),
            events.heightKept(withTime),
            events.startedEarly(withTime),
            events.movie.advantage(withTime, byFrame));
      }
    }
  }

  private static void channels() {
    List<Img<FloatType>> unrelated =
        Stream.of(Scene.BEADS, Scene.FILAMENTS, Scene.NUCLEI)
            .map(scene -> scene.image(256, 1, scene.ordinal()))
            .toList();
    Markdown.header("Simulated channels, 10 photons", "dB gained: least", "mean");
    joined("3 with unrelated structures", Channels.of(unrelated, 10, 1));
    joined("3 with overlapping spectra", Channels.of(Channels.spectral(3, 256), 10, 1));
    joined("12 with overlapping spectra", Channels.of(Channels.spectral(12, 256), 10, 1));
    Markdown.header("% of a spot that shows in a channel of filaments", "5 photons", "20", "200");
    Img<FloatType> filaments = unrelated.get(1);
    for (int shared = 0; shared <= 1; shared++) {
      Img<FloatType> rest = shared == 1 ? filaments : Images.map(filaments, level -> 0);
      Markdown.row(
          shared == 1
              ? "The spots' channel has the same filaments"
              : "The spots' channel has nothing else",
          "%.1f",
          DoubleStream.of(5, 20, 200)
              .map(photons -> 100 * Channels.crosstalk(filaments, rest, unrelated.get(0), photons))
              .toArray());
    }
  }

  private static void joined(String name, Channels channels) {
    DoubleSummaryStatistics gains = channels.gainOfJoining(AUTO);
    Markdown.row(name, "%+.2f", gains.getMin(), gains.getAverage());
  }
}
