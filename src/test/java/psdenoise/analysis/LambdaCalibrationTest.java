package psdenoise.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import psdenoise.check.BadInputException;
import psdenoise.family.Family;

@Tag("slow")
class LambdaCalibrationTest {
  private static final LambdaCalibration GAUSSIAN = LambdaCalibration.of(Family.gaussian());

  @Test
  void findsTheKnownLambdaInTwoDimensions() {
    Isolines found = GAUSSIAN.withHmax(12).smallestLambda(1e-4);
    assertTrue(found.lambda() > 8.5 && found.lambda() < 11, "lambda " + found.lambda());
    // Half the χ² quantile.
    assertEquals(5.41, found.quantile(0, 1e-3), 0.15);
  }

  @Test
  void aSmallerLambdaAttainsAWorseLevelAndTheSeedFixesIt() {
    LambdaCalibration small = GAUSSIAN.withSamples(100_000);
    assertTrue(small.isolines(6).attainedLevel() > 1e-3);
    assertFalse(small.isolines(6).holdsAt(1e-3));
    assertTrue(small.isolines(12).holdsAt(1e-3));
    assertEquals(small.isolines(6).quantile(20, 1e-3), small.isolines(6).quantile(20, 1e-3));
    assertNotEquals(
        small.isolines(6).quantile(20, 1e-3), small.withSeed(2).isolines(6).quantile(20, 1e-3));
  }

  @Test
  void theDefaultsHoldForGammaFourAxesAndCounts() {
    for (LambdaCalibration calibration :
        List.of(
            LambdaCalibration.of(Family.gamma(4)),
            GAUSSIAN.withDimensions(4),
            LambdaCalibration.of(Family.poisson()),
            LambdaCalibration.of(Family.bernoulli()))) {
      assertTrue(
          calibration.withSamples(100_000).isolines(calibration.defaultLambda()).holdsAt(1e-3));
    }
  }

  @Test
  void refusesALevelThatTheSampleCannotJudge() {
    assertTrue(
        assertThrows(
                BadInputException.class, () -> GAUSSIAN.withSamples(10_000).smallestLambda(1e-4))
            .getMessage()
            .contains("200000 samples"));
  }

  @Test
  void variabilityRaisesLambdaAsTheClaimSays() {
    assertEquals(25, GAUSSIAN.inhomogeneousLambda(9, 2, 0, 0), 1e-9);
    assertEquals(
        4 * 25, LambdaCalibration.of(Family.poisson()).inhomogeneousLambda(9, 2, 5, 10), 1e-9);
    assertEquals(
        16 * 25, LambdaCalibration.of(Family.exponential()).inhomogeneousLambda(9, 2, 5, 10), 1e-9);
    assertEquals(
        Math.pow(0.25 / 0.16 * 5, 2),
        LambdaCalibration.of(Family.bernoulli()).inhomogeneousLambda(9, 2, 0.2, 0.6),
        1e-9);
  }
}
