package psdenoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ij.IJ;
import java.nio.file.Path;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warnings about structure in what was removed. */
@Tag("slow")
class RemovedStructureTest {
  private static final PropagationSeparation AUTO = PropagationSeparation.withDefaults();
  private static final String LOST = "significant spots or lines";
  private static final Img<FloatType> SPOTS = FaintScene.spots(4, 1.3, 1).exposure().noisy();

  /** The weights alone keep most of the brighter spots, but not of these. */
  private static final Img<FloatType> FAINTER = FaintScene.spots(2.3, 1.3, 1).exposure().noisy();

  @Test
  void lostSpotsDrawAWarningWhoseRemedyWorks() {
    assertWarns(
        AUTO.withStrength(2).denoise(SPOTS), LOST, "lower the strength, or use purpose=measure");
    assertWarns(AUTO.withWiener(false).denoise(FAINTER), LOST, "leave out wiener=false");
    assertWarns(AUTO.withPsf(12).denoise(SPOTS), LOST, "smallest spots as psf");
    PropagationSeparation measure = AUTO.withPurpose(Purpose.MEASURE);
    assertWarns(measure.withPsf(12).denoise(FAINTER), LOST, "give a smaller psf");
    for (PropagationSeparation mended : List.of(AUTO, measure, measure.withWiener(false))) {
      assertEquals(List.of(), mended.denoise(SPOTS).warnings());
      assertEquals(List.of(), mended.denoise(FAINTER).warnings());
    }
  }

  @Test
  void lostLinesDrawIt() {
    Img<FloatType> filaments = FaintScene.filaments(1.2, 1.3, 1).exposure().noisy();
    assertWarns(AUTO.withStrength(2).denoise(filaments), LOST);
    assertEquals(List.of(), AUTO.denoise(filaments).warnings());
  }

  @Test
  void lostLinesDrawItInALargeImageToo() {
    Img<FloatType> field = FaintScene.filaments(1.2, 1.3, 1).exposure().noisy();
    Img<FloatType> tiled =
        Images.filled(p -> field.getAt(p[0] % 512, p[1] % 512).get(), 1100, 1024);
    assertWarns(AUTO.withStrength(2).denoise(tiled), LOST);
  }

  @Test
  void aRunFromDiskWarnsToo(@TempDir Path scratch) {
    assertWarns(
        AUTO.withWiener(false).withMemoryLimit(4 << 20).withScratchFolder(scratch).denoise(FAINTER),
        LOST);
  }

  @Test
  void lostFringesDrawAWarning() {
    Img<FloatType> fringes = Images.filled(p -> 0.3 * Math.sin(1.9 * p[0] + 0.8 * p[1]), 256, 256);
    assertWarns(AUTO.denoise(Exposure.gaussian(fringes, 1, 1).noisy()), "regular pattern");
  }

  @Test
  void theSharedFramesOfStructuredIlluminationDrawIt() {
    Img<FloatType> frames = Images.of(IJ.openImage(Images.shared("harms") + "/sim_raw.noisy.tif"));
    assertWarns(AUTO.withSeriesAxis(2).denoise(frames), "regular pattern", "axes=xy");
  }

  @ParameterizedTest
  @CsvSource({
    "512,1,0.3,false",
    "512,1,3,true",
    "512,1,100,false",
    "96,40,1,false",
    "96,40,30,true",
    "70,1,10,false"
  })
  void pureNoiseDrawsNone(int side, int depth, double photons, boolean correlated) {
    for (int seed = 0; seed < 3; seed++) {
      Img<FloatType> noise =
          Exposure.of(Images.filled(p -> 1, side, side, depth), photons, correlated, seed).noisy();
      for (PropagationSeparation smoother :
          List.of(AUTO, AUTO.withWiener(false), AUTO.withPurpose(Purpose.MEASURE))) {
        assertEquals(List.of(), smoother.denoise(noise).warnings());
      }
    }
  }

  private static void assertWarns(Result result, String... parts) {
    assertTrue(
        result.warnings().stream()
            .anyMatch(warning -> List.of(parts).stream().allMatch(warning::contains)),
        result.warnings().toString());
  }
}
