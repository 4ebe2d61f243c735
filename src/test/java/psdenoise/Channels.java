package psdenoise;

import ij.IJ;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/** The channels of one image, each with its truth. */
public record Channels(List<Exposure> exposures) {
  /** Each scene is a channel. */
  public static Channels of(List<Img<FloatType>> scenes, double photons, long seed) {
    return new Channels(
        IntStream.range(0, scenes.size())
            .mapToObj(
                channel -> Exposure.of(scenes.get(channel), photons, false, 100 * seed + channel))
            .toList());
  }

  /** Filaments and nuclei whose spectra overlap. */
  public static List<Img<FloatType>> spectral(int count, int side) {
    Img<FloatType> filaments = Scene.FILAMENTS.image(side, 1, 2);
    Img<FloatType> nuclei = Scene.NUCLEI.image(side, 1, 3);
    return IntStream.range(0, count)
        .mapToObj(
            channel ->
                Edits.combined(
                    filaments, nuclei, (a, b) -> a + (b - a) * (channel + 1) / (count + 1)))
        .toList();
  }

  /** A folder holds NAME.noisy.tif and NAME.truth.tif. */
  public static Channels in(Path folder, String name) {
    Img<FloatType> noisy = Images.of(IJ.openImage(folder.resolve(name + ".noisy.tif").toString()));
    Img<FloatType> truth = Images.of(IJ.openImage(folder.resolve(name + ".truth.tif").toString()));
    return new Channels(
        LongStream.range(0, noisy.dimension(2))
            .mapToObj(
                channel ->
                    new Exposure(
                        Images.map(Views.hyperSlice(truth, 2, channel), y -> y),
                        Images.map(Views.hyperSlice(noisy, 2, channel), y -> y)))
            .toList());
  }

  public List<Img<FloatType>> noisy() {
    return exposures.stream().map(Exposure::noisy).toList();
  }

  /** By how many decibels each channel gains from being denoised with the others. */
  public DoubleSummaryStatistics gainOfJoining(PropagationSeparation smoother) {
    List<Result> joint = smoother.denoiseJointly(noisy());
    return IntStream.range(0, joint.size())
        .mapToDouble(
            channel ->
                exposures
                    .get(channel)
                    .advantage(
                        joint.get(channel).estimate(),
                        smoother.denoise(noisy().get(channel)).estimate()))
        .summaryStatistics();
  }

  /**
   * The share of a structure's contrast that it adds to the first channel by being in the second.
   */
  public static double crosstalk(
      Img<FloatType> first, Img<FloatType> rest, Img<FloatType> structure, double photons) {
    List<Img<FloatType>> seen =
        Stream.of(rest, Edits.combined(rest, structure, Double::sum))
            .map(second -> of(List.of(first, second), photons, 1).noisy())
            .map(
                noisy ->
                    Images.map(
                        PropagationSeparation.withDefaults()
                            .denoiseJointly(noisy)
                            .get(0)
                            .estimate(),
                        y -> y))
            .toList();
    Img<FloatType> added = Edits.combined(seen.get(1), seen.get(0), (a, b) -> a - b);
    return Images.mean(Edits.combined(added, structure, (a, b) -> a * b))
        / Images.mean(
            Images.map(structure, level -> 0.9 * photons * Exposure.GAIN * level * level));
  }
}
