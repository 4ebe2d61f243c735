package psdenoise.bench;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.FloatProcessor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

/** Times the automatic method against ImageJ's Median 3D . */
final class DefaultsBenchmark {
  private static final int ROUNDS = 3;
  private static final double PHOTONS = 30;
  private final Path folder;

  DefaultsBenchmark(Path folder) {
    this.folder = folder;
  }

  void print() throws IOException, InterruptedException, RunnerException {
    Markdown.header(
        "64×512×512, whole process", "Median 3D, s", "Ours, s", "Time over Median 3D's");
    stack();
    Path small = save("small.tif", 512, 1, true);
    System.out.print(
        Programs.output(Programs.java(OptionCosts.class, Programs.warm(true), small.toString())));
    System.out.println("\nThe working memory is " + bytesPerVoxel(small) + " bytes a voxel.");
  }

  private void stack() throws IOException, InterruptedException, RunnerException {
    Path known = save("known.tif", 512, 64, true);
    Path plain = save("plain.tif", 512, 64, false);
    Path output = folder.resolve("smooth.tif");
    String[] files = {known.toString(), folder.resolve("other.tif").toString()};
    Map<String, ProcessBuilder> runs = new LinkedHashMap<>();
    runs.put("3-D, z step known", Programs.denoise(false, known, output));
    runs.put("The same, vector kernel", Programs.denoise(true, known, output));
    runs.put("Frame by frame", Programs.denoise(false, plain, output, "--axes=xy"));
    runs.put("z step unknown", Programs.denoise(false, plain, output));
    runs.put("`axes=xyt`", Programs.denoise(false, plain, output, "--axes=xyt"));
    compare(Programs.java(MedianPeer.class, List.of(), files), runs);
    if (System.getenv("JAVA8_HOME") == null) {
      System.out.println("\nJAVA8_HOME names no Java 8, so its row is left out.");
    } else {
      compare(
          Programs.onJava8(MedianPeer.class, folder, files),
          Map.of(
              "3-D, z step known, both on Java 8",
              Programs.onJava8(PluginRun.class, folder, files)));
    }
  }

  private static void compare(ProcessBuilder peer, Map<String, ProcessBuilder> runs)
      throws IOException, InterruptedException, RunnerException {
    Turns turns =
        new Turns(
            ROUNDS,
            Stream.concat(Stream.of(peer), runs.values().stream())
                .<Turns.Rival>map(process -> () -> Programs.seconds(process))
                .toArray(Turns.Rival[]::new));
    int rival = 1;
    for (String title : runs.keySet()) {
      Markdown.row(title, turns.time(0), turns.time(rival), turns.ratio(rival++, 0));
    }
  }

  /** A camera's 16-bit image of nuclei and filaments. */
  private Path save(String name, int side, int slices, boolean calibrated) {
    Img<FloatType> nuclei = Scene.NUCLEI.image(side, slices);
    Img<FloatType> filaments = Scene.FILAMENTS.image(side, slices);
    Img<FloatType> scene =
        Images.filled(
            p -> 0.6 * nuclei.getAt(p).get() + 0.4 * filaments.getAt(p).get(),
            nuclei.dimensionsAsLongArray());
    float[] values = Images.flat(Exposure.of(scene, PHOTONS, false, 1).noisy());
    ImageStack stack = new ImageStack();
    for (int start = 0; start < values.length; start += side * side) {
      stack.addSlice(
          new FloatProcessor(side, side, Arrays.copyOfRange(values, start, start + side * side))
              .convertToShortProcessor(false));
    }
    ImagePlus image = new ImagePlus(name, stack);
    if (calibrated) {
      image.getCalibration().setUnit("µm");
      image.getCalibration().pixelWidth = 0.1;
      image.getCalibration().pixelHeight = 0.1;
      image.getCalibration().pixelDepth = 0.1;
    }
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
