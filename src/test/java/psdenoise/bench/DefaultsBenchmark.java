package psdenoise.bench;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.openjdk.jmh.runner.RunnerException;
import psdenoise.Exposure;
import psdenoise.Images;
import psdenoise.Plan;
import psdenoise.PropagationSeparation;
import psdenoise.Scene;
import psdenoise.method.FieldName;
import psdenoise.method.RunPlan;
import psdenoise.run.Facades;

/** Times the automatic method against ImageJ's Median 3D and against the first release. */
final class DefaultsBenchmark {
  private static final int ROUNDS = 3;
  private static final int FRAMES = 24;
  private static final double PHOTONS = 30;
  private static final String RELEASE = "Release 0.1.0";
  private final Path folder;

  /** A built checkout of that release. A copy of the source without its history has none. */
  private final Path release = Programs.ROOT.resolve("target").resolve("first-release");

  DefaultsBenchmark(Path folder) {
    this.folder = folder;
  }

  void print() throws IOException, InterruptedException, RunnerException {
    Markdown.header("Defaults", "Against", "Its seconds", "Ours", "Times as fast");
    stack();
    Path small = save("small.tif", 1, 512, 1);
    if (Files.isDirectory(release)) {
      warm("512²", small);
      warm("2048²", save("large.tif", 1, 2048, 1));
      frames();
    }
    System.out.print(
        Programs.output(Programs.java(OptionCosts.class, Programs.warm(true), small.toString())));
    System.out.println("\nThe working memory is " + bytesPerVoxel(small) + " bytes a voxel.");
  }

  private void stack() throws IOException, InterruptedException, RunnerException {
    Path input = save("stack.tif", 1, 512, 64);
    Path output = folder.resolve("smooth.tif");
    ProcessBuilder median =
        Programs.java(
            MedianPeer.class, List.of(), input.toString(), folder.resolve("median.tif").toString());
    ProcessBuilder portable = Programs.denoise(Programs.ROOT, false, input, output);
    ProcessBuilder vector = Programs.denoise(Programs.ROOT, true, input, output);
    Turns turns =
        new Turns(
            2 * ROUNDS - 1,
            () -> Programs.seconds(median),
            () -> Programs.seconds(portable),
            () -> Programs.seconds(vector));
    rows("64×512×512, whole process", "Median 3D", turns, ", portable", ", vector");
  }

  private void warm(String title, Path image)
      throws IOException, InterruptedException, RunnerException {
    Turns.Rival[] rivals =
        Stream.of(release, Programs.ROOT)
            .<Turns.Rival>map(
                checkout ->
                    () ->
                        Programs.printedNumber(
                            Programs.java(
                                checkout, WarmCall.class, Programs.warm(true), image.toString())))
            .toArray(Turns.Rival[]::new);
    rows(title + ", warm", RELEASE, new Turns(ROUNDS, rivals), "");
  }

  private void frames() throws IOException, InterruptedException, RunnerException {
    Path input = Files.createDirectory(folder.resolve("frames"));
    for (int frame = 0; frame < FRAMES; frame++) {
      save("frames/" + frame + ".tif", frame, 512, 1);
    }
    ProcessBuilder old = Programs.denoise(release, true, input, folder.resolve("old"));
    ProcessBuilder ours = Programs.denoise(Programs.ROOT, true, input, folder.resolve("new"));
    rows(
        "A folder of " + FRAMES + " frames of 512², whole process",
        RELEASE,
        new Turns(2 * ROUNDS - 1, () -> Programs.seconds(old), () -> Programs.seconds(ours)),
        "");
  }

  private static void rows(String title, String peer, Turns turns, String... ours) {
    for (int rival = 1; rival <= ours.length; rival++) {
      Markdown.row(
          title + ours[rival - 1], peer, turns.time(0), turns.time(rival), turns.ratio(0, rival));
    }
  }

  /** A camera's 16-bit image of nuclei and filaments. */
  private Path save(String name, int seed, int side, int slices) {
    Img<FloatType> nuclei = Scene.NUCLEI.image(side, slices);
    Img<FloatType> filaments = Scene.FILAMENTS.image(side, slices);
    Img<FloatType> scene =
        Images.filled(
            p -> 0.6 * nuclei.getAt(p).get() + 0.4 * filaments.getAt(p).get(),
            nuclei.dimensionsAsLongArray());
    float[] values = Images.flat(Exposure.of(scene, PHOTONS, false, seed).noisy());
    ImageStack stack = new ImageStack();
    for (int start = 0; start < values.length; start += side * side) {
      stack.addSlice(
          new FloatProcessor(side, side, Arrays.copyOfRange(values, start, start + side * side))
              .convertToShortProcessor(false));
    }
    ImagePlus image = new ImagePlus(name, stack);
    // With a voxel size, the slices are smoothed together.
    image.getCalibration().setUnit("µm");
    image.getCalibration().pixelWidth = 0.1;
    image.getCalibration().pixelHeight = 0.1;
    image.getCalibration().pixelDepth = 0.1;
    IJ.saveAsTiff(image, folder.resolve(name).toString());
    return folder.resolve(name);
  }

  /** {@code FootprintTest} holds that a run uses what its passes declare. */
  private static int bytesPerVoxel(Path image) {
    Plan plan = PropagationSeparation.withDefaults().plan(WarmCall.open(image.toString()));
    return Float.BYTES
        * RunPlan.pipeline(List.of(Facades.coreOf(plan).choices), Set.of(FieldName.ESTIMATE))
            .arraysInMemory();
  }
}
