package psdenoise.method;

import java.util.List;

/**
 * One named part of a method. It holds no pixels: all that it needs and makes is declared by its
 * passes, so it can be run alone, and a {@link Pipeline} can add up its memory and work.
 */
public interface Stage {
  List<Pass> passes();
}
