package psdenoise.regions;

import java.util.List;

/** The regions of an image, which may change from frame to frame and may overlap. */
public interface Outlines extends AutoCloseable {
  /** Those of a frame, counted from 0, in the order of their labels. */
  List<Region> in(int frame);

  @Override
  default void close() {}
}
