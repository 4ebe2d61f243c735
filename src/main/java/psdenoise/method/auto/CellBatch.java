package psdenoise.method.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import psdenoise.engine.block.Grid;
import psdenoise.engine.filter.CosineTransform;
import psdenoise.method.LocalNoise;

/** Cells of the {@link WienerFilter} that one thread filters together, a cell to a lane. */
final class CellBatch {
  private final Grid cell;
  private final CosineTransform transform;
  private final float[] noisePower;
  private final float[] taper;
  private final int[][] positions;
  private final float[][] pilot;
  private final float[][] change;
  private final float[][] spare;
  private final float[] passedNoise;

  /** The factor on the noise's variance in the middle of each cell. */
  private final float[] noiseFactors;

  /**
   * The index of each sample in the block. Beyond the border it is that of the mirror image, with
   * its bits inverted.
   */
  private final int[][] indices;

  /** The share of each cell's samples that exist. The others bring no noise. */
  private final float[] coverage;

  private int lanes;

  CellBatch(Grid cell, float[] noisePower, float[] taper, int capacity) {
    this.cell = cell;
    this.noisePower = noisePower;
    this.taper = taper;
    transform = new CosineTransform(cell);
    positions = IntStream.range(0, cell.size()).mapToObj(cell::position).toArray(int[][]::new);
    pilot = new float[cell.size()][capacity];
    change = new float[cell.size()][capacity];
    spare = new float[Arrays.stream(cell.lengths()).max().orElse(1)][capacity];
    passedNoise = new float[capacity];
    noiseFactors = new float[capacity];
    coverage = new float[capacity];
    indices = new int[cell.size()][capacity];
  }

  void locate(Grid grid, int[] first, Grid cells, int start, int count) {
    lanes = count;
    int[] bases = new int[count];
    List<Integer> atBorder = new ArrayList<>();
    for (int lane = 0; lane < count; lane++) {
      int[] corner = corner(first, cells, start + lane);
      bases[lane] = (int) grid.index(corner);
      for (int axis = 0; axis < corner.length; axis++) {
        if (corner[axis] < 0 || corner[axis] + cell.length(axis) > grid.length(axis)) {
          atBorder.add(lane);
          break;
        }
      }
    }
    for (int k = 0; k < indices.length; k++) {
      int offset = (int) grid.index(positions[k]);
      for (int lane = 0; lane < count; lane++) {
        indices[k][lane] = bases[lane] + offset;
      }
    }
    for (int lane : atBorder) {
      mirror(grid, corner(first, cells, start + lane), lane);
    }
  }

  private int[] corner(int[] first, Grid cells, int index) {
    int[] corner = cells.position(index);
    Arrays.setAll(corner, axis -> first[axis] + corner[axis] * cell.length(axis));
    return corner;
  }

  private void mirror(Grid grid, int[] corner, int lane) {
    for (int k = 0; k < indices.length; k++) {
      int index = 0;
      boolean inside = true;
      for (int axis = 0; axis < corner.length; axis++) {
        int length = grid.length(axis);
        int at = corner[axis] + positions[k][axis];
        while (at < 0 || at >= length) {
          at = at < 0 ? -1 - at : 2 * length - 1 - at;
          inside = false;
        }
        index += at * grid.stride(axis);
      }
      indices[k][lane] = inside ? index : ~index;
    }
  }

  /** Adds the weighted difference between the filtered cells and the pilot. */
  void filter(LocalNoise local, float[] level, float[] residual, float[] sums, float[] weights) {
    gather(level, residual);
    transform.forward(pilot, spare, lanes);
    transform.forward(change, spare, lanes);

    int[] middles = indices[(int) cell.index(cell.perAxis(axis -> cell.length(axis) / 2))];
    for (int lane = 0; lane < lanes; lane++) {
      noiseFactors[lane] = coverage[lane] * local.factor(middles[lane] ^ (middles[lane] >> 31));
      passedNoise[lane] = noisePower[0] * noiseFactors[lane];
    }
    for (int k = 1; k < pilot.length; k++) {
      shrink(pilot[k], change[k], noisePower[k]);
    }
    // The pilot's mean has seen far more samples than the cell holds, so it stays.
    Arrays.fill(change[0], 0);
    transform.inverse(change, spare, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      passedNoise[lane] = 1 / passedNoise[lane];
    }
    for (int k = 0; k < pilot.length; k++) {
      int[] targets = indices[k];
      float[] changes = change[k];
      for (int lane = 0; lane < lanes; lane++) {
        if (targets[lane] >= 0) {
          // A cell that lets little noise through counts for more.
          float weight = taper[k] * passedNoise[lane];
          sums[targets[lane]] += weight * changes[lane];
          weights[targets[lane]] += weight;
        }
      }
    }
  }

  private void shrink(float[] pilots, float[] residuals, float unitNoise) {
    for (int lane = 0; lane < lanes; lane++) {
      float noise = unitNoise * noiseFactors[lane];
      float power = pilots[lane] * pilots[lane];
      float loss = noise / (power + noise);
      residuals[lane] = (1 - loss) * residuals[lane] - loss * pilots[lane];
      passedNoise[lane] += (1 - loss) * (1 - loss) * noise;
    }
  }

  private void gather(float[] level, float[] residual) {
    float[] total = spare[0];
    Arrays.fill(total, 0);
    for (int k = 0; k < pilot.length; k++) {
      int[] sources = indices[k];
      float[] levels = pilot[k];
      float[] residuals = change[k];
      for (int lane = 0; lane < lanes; lane++) {
        int index = sources[lane] ^ (sources[lane] >> 31);
        levels[lane] = level[index];
        residuals[lane] = residual[index];
        total[lane] += levels[lane];
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      coverage[lane] = Float.isNaN(total[lane]) ? fillMissing(lane) : 1;
    }
  }

  /** Missing samples take the cell's mean, which adds the least structure. Returns the coverage. */
  private float fillMissing(int lane) {
    DoubleSummaryStatistics existing =
        Arrays.stream(pilot)
            .mapToDouble(levels -> levels[lane])
            .filter(Double::isFinite)
            .summaryStatistics();
    for (float[] levels : pilot) {
      levels[lane] = Float.isNaN(levels[lane]) ? (float) existing.getAverage() : levels[lane];
    }
    return Math.max(1f, (float) existing.getCount()) / pilot.length;
  }
}
