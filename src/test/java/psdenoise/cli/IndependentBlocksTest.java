package psdenoise.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Commands;
import psdenoise.Exposure;
import psdenoise.Images;
import psdenoise.Movie;
import psdenoise.PropagationSeparation;
import psdenoise.Result;
import psdenoise.Scene;

/** A result that is made in blocks, against that of a whole run. */
@Tag("slow")
class IndependentBlocksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          NUCLEI    | 88  | 64 | 0.2 | 44,48,32  | --method auto
          BEADS     | 112 | 24 | 0.6 | 56,112,12 | --method auto
          BEADS     | 112 | 24 | 0.6 | 56,112,12 | --purpose measure
          FILAMENTS | 96  | 24 | 0.2 | 48,48,12  | --method auto
          RAMPS     | 480 | 1  | 1   | 160,240   | --method auto
          FILAMENTS | 300 | 2  | 1   | 150,100   | --axes xy --stripes columns
          NUCLEI    | 64  | 40 | 0.2 | 32,32,20  | --method classic
          BEADS     | 200 | 1  | 1   | 64,100    | --method classic --family poisson --memory triangle
          """)
  void theyDifferByUnderAHundredthOfTheNoise(
      Scene scene, int side, int depth, double step, String block, String options) {
    Exposure exposure = Exposure.of(scene.image(side, depth), 10, false, 1);
    assertAgree(
        Stores.save(exposure.noisy(), step, folder.resolve("in.tif")), exposure, block, options);
  }

  /** The beads' errors outweigh all others in any window that holds one. */
  @Test
  void brightBeadsFarAwayLeaveNoSeam() {
    Path input = Images.shared("harms").resolve("beads_beside_dim_cells.noisy.tif");
    Shell.run("denoise", input, folder.resolve("blocks.zarr"), "--block 64,64").succeeds();
    Result whole =
        PropagationSeparation.withDefaults().denoise(Images.of(IJ.openImage(input.toString())));
    float[] expected = Images.flat(whole.estimate());
    float[] blocks = Stores.values(folder.resolve("blocks.zarr"), 0);
    for (int i = 0; i < expected.length; i++) {
      assertEquals(
          expected[i],
          blocks[i],
          0.05 * Math.sqrt(whole.noise().orElseThrow().variance(expected[i])));
    }
  }

  @Test
  void aSmallSpecimenInALargeStoreIsFoundAndOurOwnResultIsKnown() {
    Img<FloatType> specimen = Exposure.gaussian(Images.filled(p -> 100, 64, 64, 1), 5, 1).noisy();
    Img<FloatType> canvas =
        Images.map(
            Views.interval(
                Views.translate(Views.extendZero(specimen), 1150, 300, 0),
                new FinalInterval(1400, 1400, 1)),
            y -> y);
    Path store = folder.resolve("in.zarr");
    Shell.run(
            "denoise",
            Stores.save(canvas, 1, folder.resolve("in.tif")),
            store,
            "--method classic --sigma 0.001 --hmax 2")
        .succeeds();
    String said =
        Shell.run("denoise", store, folder.resolve("out.zarr"), "--hmax 6").succeeds().err();
    assertTrue(said.matches("(?s).*standard deviation of (4\\.[6-9]|5).*"), said);
    assertTrue(said.contains("itself made by PS Denoise"), said);
  }

  @Test
  void aDriftingMovieIsMatchedAsAWhole() {
    Exposure movie = Movie.drifting(36, 0.7, Movie::fadingLight, 1);
    assertAgree(
        Stores.save(movie.noisy(), 0, folder.resolve("in.tif")), movie, "48,96", "--axes xyt");
  }

  @Test
  void jointChannelsAndTheirMapsAreThoseOfAWholeRun() {
    Path input = folder.resolve("in.tif");
    IJ.saveAsTiff(Commands.hyperstack(16, 2, 1, 2), input.toString());
    for (String kind : List.of(".tif", ".zarr --block 16,16")) {
      Shell.run(
              "denoise",
              input,
              "--channels joint --weightsum",
              folder.resolve("sums" + kind.split(" ")[0]),
              "--residual",
              folder.resolve("residual" + kind.split(" ")[0]),
              folder.resolve("out") + kind)
          .succeeds();
    }
    for (String name : List.of("out", "sums", "residual")) {
      assertArrayEquals(
          Stores.values(folder.resolve(name + ".tif"), 1),
          Stores.values(folder.resolve(name + ".zarr"), 1),
          0.05f,
          name);
    }
  }

  @Test
  void aHotPixelInAMarginIsCountedOnce() {
    Img<FloatType> image = Exposure.of(Scene.NUCLEI.image(128, 1), 30, false, 1).noisy();
    image.getAt(62, 66, 0).set(9000);
    Shell shell =
        Shell.run(
            "denoise",
            Stores.save(image, 1, folder.resolve("in.tif")),
            folder.resolve("out.zarr"),
            "--block 64,64 --hotpixels remove");
    assertTrue(shell.succeeds().err().contains("1 hot pixel was replaced"), shell.err());
  }

  @Test
  void aValueOutsideTheFamilyIsRefusedBeforeAnyBlock() throws IOException {
    Img<FloatType> image = Images.filled(p -> p[0] == 90 && p[1] == 90 ? -1 : 5, 100, 100, 1);
    Shell.run(
            "denoise",
            Stores.save(image, 1, folder.resolve("in.tif")),
            folder.resolve("out.zarr"),
            "--block 50,50 --method classic --family poisson")
        .isRefused("-1");
    assertEquals(List.of("in.tif"), Shell.namesIn(folder));
  }

  /** Over the whole image, and on the planes at either side of each block's border. */
  private void assertAgree(Path input, Exposure exposure, String block, String options) {
    Shell.run("denoise", input, folder.resolve("whole.tif"), options).succeeds();
    Shell.run("denoise", input, folder.resolve("blocks.zarr"), options, "--block", block)
        .succeeds();
    long[] shape = exposure.noisy().dimensionsAsLongArray();
    Img<FloatType> whole = ArrayImgs.floats(Stores.values(folder.resolve("whole.tif"), 0), shape);
    Img<FloatType> blocks =
        ArrayImgs.floats(Stores.values(folder.resolve("blocks.zarr"), 0), shape);
    double limit = 0.01 * Math.sqrt(Images.meanSquaredError(exposure.noisy(), exposure.truth()));
    assertEquals(0, Math.sqrt(Images.meanSquaredError(whole, blocks)), limit);
    int[] sides = Stream.of(block.split(",")).mapToInt(Integer::parseInt).toArray();
    for (int axis = 0; axis < sides.length; axis++) {
      for (int border = sides[axis]; border < shape[axis]; border += sides[axis]) {
        for (int plane : List.of(border - 1, border)) {
          assertEquals(
              0,
              Math.sqrt(
                  Images.meanSquaredError(
                      Views.hyperSlice(whole, axis, plane), Views.hyperSlice(blocks, axis, plane))),
              limit,
              "plane " + plane + " along " + axis);
        }
      }
    }
  }
}
