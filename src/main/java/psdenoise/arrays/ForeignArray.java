package psdenoise.arrays;

import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import psdenoise.io.Channel;
import psdenoise.io.ChannelDisplay;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.ImageWriter;
import psdenoise.io.PixelType;

/**
 * An array that another language holds, and whose boxes it copies on request. A box is given as its
 * channel, its corner along x, y, z and t, and its lengths along those.
 */
public final class ForeignArray implements ImageReader, ImageWriter {
  private final BiConsumer<long[], float[]> transfer;
  private ImageDescription description;

  /**
   * @param shape along x, y, z, t and the channels
   * @param voxel the edges along x, y and z; 0 where one is not known
   * @param bits 8 or 16 for unsigned integers, and 32 for any other type
   * @param transfer copies a box, in storage order, between the array and the start of the floats
   */
  public ForeignArray(
      String title, int[] shape, double[] voxel, int bits, BiConsumer<long[], float[]> transfer) {
    this(describe(title, shape, voxel, bits), transfer);
  }

  ForeignArray(ImageDescription description, BiConsumer<long[], float[]> transfer) {
    this.description = description;
    this.transfer = transfer;
  }

  @Override
  public ImageDescription description() {
    return description;
  }

  @Override
  public void read(int band, Interval box, float[] into) {
    long[] place = new long[1 + 2 * box.numDimensions()];
    place[0] = band;
    for (int axis = 0; axis < box.numDimensions(); axis++) {
      place[1 + axis] = box.min(axis);
      place[1 + box.numDimensions() + axis] = box.dimension(axis);
    }
    transfer.accept(place, into);
  }

  @Override
  public void write(int band, Interval box, float[] numbers) {
    read(band, box, numbers);
  }

  @Override
  public void finish(ImageDescription complete) {
    description = complete;
  }

  private static ImageDescription describe(String title, int[] shape, double[] voxel, int bits) {
    PixelType type =
        bits == Byte.SIZE
            ? PixelType.UINT8
            : bits == Short.SIZE ? PixelType.UINT16 : PixelType.FLOAT32;
    ImageDescription image =
        ImageDescription.of(title, type, shape[0], shape[1])
            .withPlanes(Channel.defaults(shape[4], 0), ChannelDisplay.COMPOSITE, shape[2], shape[3])
            .withHyperstack(true);
    for (int axis : IntStream.range(0, voxel.length).filter(each -> voxel[each] > 0).toArray()) {
      image = image.withAxis(axis, image.axis(axis).withStep(voxel[axis], image.axis(axis).unit()));
    }
    return image;
  }
}
