package psdenoise.method.faint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import psdenoise.Images;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.Correlation;
import psdenoise.engine.volume.AxisMapping;
import psdenoise.optics.PointSpread;

class LineScoresTest {
  /** Rows that are longer than a run, and shorter than a line. */
  @ParameterizedTest
  @ValueSource(strings = {"1500,9", "70,30", "9,12,11", "20,8,5,4"})
  void theFastScoresAreThoseOfTheTemplates(String lengths) {
    Img<FloatType> image =
        Images.noisyEdge(1, Arrays.stream(lengths.split(",")).mapToLong(Long::parseLong).toArray());
    AxisMapping mapping = Images.source(image).mapping();
    Grid grid = mapping.grid();
    float[] band = Images.flat(image);
    List<Template> lines =
        new FeatureSearch(
                PointSpread.of(List.of(3.0), mapping),
                new int[] {0, 1},
                Correlation.none(grid.dimensions()))
            .lines;
    LineScores scores = new LineScores(lines, grid);
    for (int start = 0; start < band.length; ) {
      int length = Math.min(LineScores.LONGEST_RUN, band.length - start);
      scores.score(band, start, length);
      for (int x = 0; x < length; x++) {
        int[] position = grid.position(start + x);
        double highest =
            lines.stream()
                .mapToDouble(line -> Math.abs(line.score(band, grid, position)))
                .max()
                .orElseThrow();
        assertEquals(highest, scores.highest(x), 1e-4);
        for (int direction = 0; direction < lines.size(); direction++) {
          float score = lines.get(direction).score(band, grid, position);
          assertEquals(Math.abs(score), scores.magnitude(direction, x), 1e-4);
        }
      }
      start += length;
    }
  }
}
