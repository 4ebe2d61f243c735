package psdenoise.engine;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The kernel for Java's Vector API. It can load from any index, so a tile is copied only once, with
 * all its neighbours, and an offset is a shift within that copy.
 */
final class VectorKernel implements Kernel {
  private static final int TILE = 8192;
  private static final int ROW = 256;

  /**
   * With patches every offset passes over the tile's buffers, which should stay in the first cache.
   */
  private static final int PATCH_TILE = 2048;

  private static final int PATCH_ROW = 128;

  /** Rows are padded to a multiple of this, which is two of the widest vectors. */
  private static final int GROUP = 32;

  @Override
  public Tiling tiling(Weighting weighting) {
    Grid grid = weighting.grid;
    // A tile needs more samples in more dimensions, for its margin not to dominate.
    int growth = grid.dimensions() > 2 ? 2 : 1;
    return weighting.patch.size() == 1
        ? Tiling.compact(grid, ROW / growth, TILE * growth)
        : Tiling.compact(grid, PATCH_ROW / growth, PATCH_TILE * growth);
  }

  @Override
  public TileSum newTileSum(Weighting weighting, int[] shape, float[] values, Workers workers) {
    return new Tile(weighting, shape, values, workers);
  }

  /**
   * "Wide" buffers hold the tile with all neighbours; "own" ones the tile with its patch margin.
   */
  private static final class Tile implements TileSum {
    private final Weighting weighting;
    private final float[] source;
    private final Workers workers;
    private final int[] radii;
    private final int[] reach;
    private final Window core;
    private final Window own;
    private final Window wide;
    private final int coreWidth;
    private final int ownWidth;

    /**
     * The start of each row of the patch margin's box, and of the tile, in both kinds of buffer.
     */
    private final int[][] ownRows;

    private final int[][] coreRows;

    private final int[] shifts;
    private final float[] weights;
    private final float[][] compared;
    private final float[] values;
    private final float[] presence;
    private final float[] strength;
    private final float[] mean;
    private final float[] weightSum;
    private final float[] valueSum;
    private float[] penalties;
    private float[] pooled;

    Tile(Weighting weighting, int[] shape, float[] source, Workers workers) {
      this.weighting = weighting;
      this.source = source;
      this.workers = workers;
      Grid grid = weighting.grid;
      Stencil stencil = weighting.stencil;
      radii = weighting.patch.radii;
      reach = weighting.patch.reachWith(stencil);
      boolean pointwise = weighting.patch.size() == 1;
      coreWidth = roundUp(shape[0], pointwise ? GROUP : VectorLoops.LANES);
      ownWidth = roundUp(shape[0] + 2 * radii[0], pointwise ? GROUP : VectorLoops.LANES);
      int[] ownShape = grid.perAxis(axis -> axis == 0 ? ownWidth : shape[axis] + 2 * radii[axis]);
      Grid ownGrid = grid.resized(ownShape);
      Grid wideGrid = grid.resized(grid.perAxis(axis -> ownShape[axis] + 2 * stencil.reach(axis)));
      core = new Window(grid, shape);
      own = new Window(grid, ownShape);
      wide = new Window(grid, wideGrid.lengths());
      ownRows = rowStarts(ownShape, ownGrid, wideGrid, grid.perAxis(stencil::reach));
      coreRows = rowStarts(shape, ownGrid, wideGrid, reach);
      shifts = new int[stencil.size()];
      weights = new float[stencil.size()];
      for (int k = 0; k < shifts.length; k++) {
        shifts[k] = (int) wideGrid.index(stencil.offset(k));
        weights[k] = 4 * (stencil.weight(k) / 3);
      }
      // The last vector of a row may reach past it; what it computes there is never stored.
      Supplier<float[]> wideBuffer = () -> new float[wide.size() + GROUP];
      Supplier<float[]> ownBuffer = () -> new float[own.size() + GROUP];
      compared =
          Stream.generate(wideBuffer)
              .limit(
                  weighting.penalty instanceof DivergencePenalty divergence
                      ? (divergence.remainder == null && pointwise ? 2 : 3)
                      : 1)
              .toArray(float[][]::new);
      values = wideBuffer.get();
      presence = pointwise ? null : wideBuffer.get();
      strength = ownBuffer.get();
      mean = compared.length == 1 ? null : ownBuffer.get();
      weightSum = ownBuffer.get();
      valueSum = ownBuffer.get();
      penalties = pointwise ? null : ownBuffer.get();
      pooled = pointwise ? null : ownBuffer.get();
    }

    @Override
    public void run(int[] origin, float[] weightSums, float[] valueSums) {
      load(origin);
      for (int from = 0; from < shifts.length; from += OFFSETS_BETWEEN_CANCEL_CHECKS) {
        workers.checkCancelled();
        int to = Math.min(shifts.length, from + OFFSETS_BETWEEN_CANCEL_CHECKS);
        if (presence == null) {
          addPointwise(new VectorLoops.Offsets(shifts, weights, from, to));
        } else {
          for (int k = from; k < to; k++) {
            addByPatch(shifts[k], weights[k]);
          }
        }
      }
      core.moveTo(origin, new int[origin.length]);
      core.write(weightSum, own, weightSums);
      core.write(valueSum, own, valueSums);
    }

    private void load(int[] origin) {
      own.moveTo(origin, weighting.grid.perAxis(axis -> -radii[axis]));
      wide.moveTo(origin, weighting.grid.perAxis(axis -> -reach[axis]));
      own.read(weighting.penalty.strength, strength, 0);
      wide.read(source, values, 0);
      if (presence != null) {
        wide.read(weighting.presence, presence, 0);
      }
      if (weighting.penalty instanceof DivergencePenalty penalty) {
        own.read(penalty.mean, mean, 0);
        wide.read(penalty.natural, compared[0], 0);
        wide.read(penalty.cumulant, compared[1], DivergencePenalty.ABSENT);
        if (penalty.remainder != null) {
          wide.read(penalty.remainder, compared[2], 0);
        }
      } else {
        wide.read(((SquaredPenalty) weighting.penalty).level, compared[0], SquaredPenalty.ABSENT);
      }
      Arrays.fill(weightSum, 0);
      Arrays.fill(valueSum, 0);
    }

    private void addPointwise(VectorLoops.Offsets offsets) {
      int step = compared.length == 3 ? VectorLoops.LANES : 2 * VectorLoops.LANES;
      for (int[] row : coreRows) {
        for (int x = 0; x < coreWidth; x += step) {
          if (compared.length == 1) {
            VectorLoops.addSquared(
                offsets,
                compared[0],
                values,
                row[1] + x,
                strength,
                weightSum,
                valueSum,
                row[0] + x);
          } else if (compared.length == 2) {
            VectorLoops.addDivergences(
                offsets,
                compared,
                values,
                row[1] + x,
                strength,
                mean,
                weightSum,
                valueSum,
                row[0] + x);
          } else {
            VectorLoops.addSplitDivergences(
                offsets,
                compared,
                values,
                row[1] + x,
                strength,
                mean,
                weightSum,
                valueSum,
                row[0] + x);
          }
        }
      }
    }

    private void addByPatch(int shift, float location) {
      for (int[] row : ownRows) {
        if (mean == null) {
          VectorLoops.squaredRow(
              compared[0], presence, row[1], shift, strength, penalties, row[0], ownWidth);
        } else {
          VectorLoops.divergenceRow(
              compared, presence, row[1], shift, strength, mean, penalties, row[0], ownWidth);
        }
      }
      pool();
      for (int[] row : coreRows) {
        VectorLoops.addRow(
            penalties,
            location,
            presence,
            values,
            row[1] + shift,
            weightSum,
            valueSum,
            row[0],
            coreWidth);
      }
    }

    /** As in {@link PortableKernel}, a patch's result lands in its first corner. */
    private void pool() {
      int valid = own.size();
      for (int axis = 0; axis < radii.length; axis++) {
        int stride = own.stride(axis);
        valid -= 2 * radii[axis] * stride;
        for (int step = 1; step < 2 * radii[axis]; step += 2) {
          float[] first = step == 1 ? penalties : pooled;
          if (weighting.patch.summed) {
            VectorLoops.addThree(
                first, penalties, step * stride, (step + 1) * stride, pooled, valid);
          } else {
            VectorLoops.largestOfThree(
                first, penalties, step * stride, (step + 1) * stride, pooled, valid);
          }
        }
        if (radii[axis] > 0) {
          float[] done = pooled;
          pooled = penalties;
          penalties = done;
        }
      }
    }

    private static int[][] rowStarts(int[] shape, Grid own, Grid wide, int[] cornerInWide) {
      Grid rows = own.resized(own.perAxis(axis -> axis == 0 ? 1 : shape[axis]));
      int corner = (int) wide.index(cornerInWide);
      return IntStream.range(0, rows.size())
          .mapToObj(rows::position)
          .map(row -> new int[] {(int) own.index(row), corner + (int) wide.index(row)})
          .toArray(int[][]::new);
    }

    private static int roundUp(int value, int multiple) {
      return (value + multiple - 1) / multiple * multiple;
    }
  }
}
