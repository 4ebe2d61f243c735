package psdenoise.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.ImagePlus;
import ij.ImageStack;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import psdenoise.Commands;
import psdenoise.FaintScene;
import psdenoise.Images;

/** The report's curve, against scenes whose spots are known. */
@Tag("slow")
class LightKeptTest {
  private static final String CAMERA = "gain=2 offset=100 readnoise=3 psf=3 ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"view,1,1.5 2 3", "measure,1,1.5", "view,20,1.5"})
  void itIsWhatSpotsInALikeSceneKeep(String purpose, int depth, String heights) throws IOException {
    String options = CAMERA + "purpose=" + purpose;
    Written report = reportOn(scene(0, depth).exposure().noisy(), options);
    for (String height : heights.split(" ", -1)) {
      FaintScene scene = scene(Double.parseDouble(height), depth);
      float[] result = Images.flat(Commands.denoise(opened(scene.exposure().noisy()), options));
      double kept =
          scene.lightKept(ArrayImgs.floats(result, scene.ground().dimensionsAsLongArray()));
      assertEquals(kept, report.number(0, "kept_" + height), 0.1, "height " + height);
      assertTrue(report.number(0, "kept_" + height + "_margin") < 0.12);
    }
    assertEquals(FaintScene.NOISE / 2, report.number(0, "photons_per_sd"), 0.2);
  }

  @Test
  void anInvertedImageGetsDarkSpots() throws IOException {
    Img<FloatType> image = FaintScene.spots(0, 1, 1, 32, 256, 256).exposure().noisy();
    Written upright = reportOn(image, CAMERA);
    Written inverted =
        reportOn(Images.map(image, value -> 1000 - value), "gain=-2 offset=900 readnoise=3 psf=3");
    assertEquals(upright.number(0, "kept_2"), inverted.number(0, "kept_2"), 0.03);
    assertEquals(upright.number(0, "photons_per_sd"), inverted.number(0, "photons_per_sd"), 0.03);
  }

  private Written reportOn(Img<FloatType> image, String options) throws IOException {
    Path page = folder.resolve("report.html");
    Commands.denoise(opened(image), options + " report=" + page);
    return Written.at(page);
  }

  private static FaintScene scene(double height, int depth) {
    return depth == 1
        ? FaintScene.spots(height, FaintScene.USUAL_SIGMA, 1)
        : FaintScene.spots(height, FaintScene.USUAL_SIGMA, 1, 20, 160, 160, depth);
  }

  private static ImagePlus opened(Img<FloatType> image) {
    float[] values = Images.flat(image);
    int side = (int) image.dimension(0);
    ImageStack planes = new ImageStack(side, side);
    for (int start = 0; start < values.length; start += side * side) {
      planes.addSlice("", Arrays.copyOfRange(values, start, start + side * side));
    }
    ImagePlus opened = new ImagePlus("scene", planes);
    opened.getCalibration().setUnit("um");
    opened.getCalibration().pixelDepth = 3;
    return opened;
  }
}
