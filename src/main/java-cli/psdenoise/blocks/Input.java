package psdenoise.blocks;

import java.io.Serializable;
import psdenoise.io.ImageSet;

/** A way to open the input, which holds in any process that sees the same files. */
public interface Input extends Serializable {
  ImageSet open();
}
