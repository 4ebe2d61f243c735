package psdenoise.noise.sample;

import psdenoise.engine.block.Grid;

/** Shows an {@link OutlierRule} the plane around one sample of a block. */
public final class PlaneCursor implements OutlierRule.Plane {
  private final float[] levels;
  private final int xStride;
  private final int yStride;
  private final int width;
  private final int height;
  private int x;
  private int y;

  public PlaneCursor(Grid block, int[] axes, float[] levels) {
    this.levels = levels;
    xStride = block.stride(axes[0]);
    yStride = block.stride(axes[1]);
    width = block.length(axes[0]);
    height = block.length(axes[1]);
  }

  public void moveTo(int index) {
    x = index / xStride % width;
    y = index / yStride % height;
  }

  @Override
  public float at(int index, int dx, int dy) {
    boolean inside = x + dx >= 0 && x + dx < width && y + dy >= 0 && y + dy < height;
    return inside ? levels[index + dx * xStride + dy * yStride] : Float.NaN;
  }
}
