package psdenoise.cli;

import ij.IJ;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;
import psdenoise.batch.ResultFiles;
import psdenoise.blocks.Cluster;
import psdenoise.check.Numbers;
import psdenoise.commands.Denoise;
import psdenoise.commands.SampleImage;
import psdenoise.commands.support.Delivery;
import psdenoise.imagej.CellPhantom;
import psdenoise.io.Folders;

/** Denoises the cell phantom, and writes both images and a picture of them side by side. */
final class DemoSubcommand {
  private static final int GAP = 8;

  private DemoSubcommand() {}

  static CommandSpec spec() {
    String summary = "Denoises simulated cells and writes a before/after picture.";
    return Subcommand.spec(
            "demo", summary, (arguments, terminal, cluster) -> run(arguments, terminal))
        .addPositional(
            Subcommand.path(0, "FOLDER", false, "Where to write. Default: ps-denoise-demo."));
  }

  private static int run(ParseResult arguments, Terminal terminal) {
    Path folder = arguments.matchedPositionalValue(0, Path.of("ps-denoise-demo"));
    Folders.create(folder);
    Path input = folder.resolve("cells.tif");
    Path output = folder.resolve("cells-denoised.tif");
    new CommandLineJob(SampleImage::new, FileOptions.NONE, Cluster.LOCAL, terminal)
        .run(Map.of(Delivery.MAIN, input));
    new CommandLineJob(Denoise::new, FileOptions.NONE, Cluster.LOCAL, terminal)
        .runOn(input, Map.of(Delivery.MAIN, output));
    ImageProcessor noisy = IJ.openImage(input.toString()).getProcessor();
    ImageProcessor denoised = IJ.openImage(output.toString()).getProcessor();
    ByteProcessor both = new ByteProcessor(2 * noisy.getWidth() + GAP, noisy.getHeight());
    both.invert();
    both.insert(noisy.convertToByteProcessor(), 0, 0);
    both.insert(denoised.convertToByteProcessor(), noisy.getWidth() + GAP, 0);
    Path picture = folder.resolve("before-after.png");
    try (ResultFiles files =
        new ResultFiles(
            Map.of(Delivery.MAIN, picture),
            Set.of(Delivery.MAIN),
            FileOptions.NONE.formats(),
            FileOptions.NONE.rules())) {
      files.writePng(Delivery.MAIN, both.getBufferedImage(), "");
      files.commit(terminal::note);
    }
    ImageProcessor truth = CellPhantom.truth().getProcessor();
    terminal.note(
        "The root mean square error fell from %s to %s grey levels."
            .formatted(error(noisy, truth), error(denoised, truth)));
    terminal.print(picture.toString());
    return 0;
  }

  private static String error(ImageProcessor image, ImageProcessor truth) {
    double sum =
        IntStream.range(0, truth.getPixelCount())
            .mapToDouble(i -> Math.pow(image.getf(i) - truth.getf(i), 2))
            .sum();
    return Numbers.rounded(Math.sqrt(sum / truth.getPixelCount()), 3);
  }
}
