package psdenoise.io;

import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.Point;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import psdenoise.engine.volume.FloatBoxes;

/**
 * An x, y, z, t image of which one band of rows is in memory at a time. It is meant to be walked in
 * storage order, by one thread.
 */
final class BandedImage extends AbstractInterval
    implements RandomAccessibleInterval<FloatType>, FloatBoxes {
  /** Moves a band to or from its store. */
  public interface Transfer {
    void run(Interval box, float[] band);
  }

  private static final int BAND_SAMPLES = 1 << 16;

  private final int width;
  private final int bandRows;
  private final float[] band;
  private final Transfer load;
  private final Transfer save;
  private int firstRow;
  private int rows;
  private long slice;
  private long frame;

  private BandedImage(long[] shape, Transfer load, Transfer save) {
    super(shape);
    width = (int) shape[0];
    bandRows = (int) Math.max(1, Math.min(shape[1], BAND_SAMPLES / width));
    band = new float[bandRows * width];
    this.load = load;
    this.save = save;
  }

  static BandedImage reading(long[] shape, Transfer load) {
    return new BandedImage(shape, load, (box, band) -> {});
  }

  /** An image to be filled. Every band must be written whole before the next is begun. */
  static BandedImage writing(long[] shape, Transfer save) {
    return new BandedImage(shape, (box, band) -> {}, save);
  }

  void flush() {
    if (rows > 0) {
      save.run(box(rows), band);
      rows = 0;
    }
  }

  @Override
  public FloatType getType() {
    return new FloatType();
  }

  @Override
  public RandomAccess<FloatType> randomAccess() {
    return new Access();
  }

  @Override
  public RandomAccess<FloatType> randomAccess(Interval interval) {
    return randomAccess();
  }

  @Override
  public void read(Interval box, float[] into) {
    load.run(box, into);
  }

  @Override
  public void write(long[] position, float[] values, int at, int length) {
    System.arraycopy(values, at, band, indexInBand(position), length);
  }

  private int indexInBand(long[] position) {
    long row = position[1] - firstRow;
    if (row < 0 || row >= rows || position[2] != slice || position[3] != frame) {
      moveTo((int) position[1], position[2], position[3]);
      row = position[1] - firstRow;
    }
    return (int) (row * width + position[0]);
  }

  private void moveTo(int row, long z, long t) {
    flush();
    firstRow = row / bandRows * bandRows;
    slice = z;
    frame = t;
    int count = (int) Math.min(bandRows, dimension(1) - firstRow);
    load.run(box(count), band);
    rows = count;
  }

  private Interval box(int height) {
    return Intervals.createMinSize(0, firstRow, slice, frame, width, height, 1, 1);
  }

  private final class Access extends Point implements RandomAccess<FloatType> {
    private final FloatType sample = new FloatType(new FloatArray(band));

    Access() {
      super(4);
    }

    @Override
    public FloatType get() {
      sample.index().set(indexInBand(position));
      return sample;
    }

    @Override
    public Access copy() {
      Access copy = new Access();
      copy.setPosition(this);
      return copy;
    }
  }
}
