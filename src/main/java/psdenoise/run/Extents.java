package psdenoise.run;

import java.util.List;
import java.util.function.Predicate;
import net.imglib2.Dimensions;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import psdenoise.check.BadInputException;
import psdenoise.engine.block.Heap;

/** Checks of the intervals that a caller passes. */
public final class Extents {
  private static final int GROUPING_BYTES_PER_SAMPLE = 72;

  private Extents() {}

  /** The interval that all of the {@code things} cover. */
  public static Interval common(List<? extends Interval> intervals, String things) {
    Predicate<Interval> alike =
        other -> contains(other, intervals.get(0)) && contains(intervals.get(0), other);
    if (intervals.isEmpty() || !intervals.stream().allMatch(alike)) {
      throw new BadInputException(
          String.format(
              "The %s are missing or differ in extent; give one or more that cover the same"
                  + " interval.",
              things));
    }
    return intervals.get(0);
  }

  public static void requireWithin(Interval image, Interval region) {
    if (!contains(image, region)) {
      throw new BadInputException(
          String.format(
              "%s is not part of the image; stay within %s.",
              Intervals.toString(region), Intervals.toString(image)));
    }
  }

  /** Refuses an image whose step function would not fit in memory. */
  public static void requireRoomForGroups(Dimensions image) {
    Heap.require(
        Intervals.numElements(image) * GROUPING_BYTES_PER_SAMPLE,
        "The step function",
        "crop the image");
  }

  /** Whether {@code part} has pixels, and all lie within {@code whole}. */
  public static boolean contains(Interval whole, Interval part) {
    return whole.numDimensions() == part.numDimensions()
        && !Intervals.isEmpty(part)
        && Intervals.contains(whole, part);
  }
}
