package psdenoise.engine.volume;

import psdenoise.engine.block.Field;

/** One volume's samples in working units. */
public final class Observations {
  /** The values, with 0 at missing samples, so that a weight of 0 really removes them. */
  public final Field values;

  /** 1 where a sample exists, else 0. */
  public final Field presence;

  /** Whether no sample is missing. */
  public final boolean complete;

  public final WorkingUnits units;

  Observations(Field values, Field presence, boolean complete, WorkingUnits units) {
    this.values = values;
    this.presence = presence;
    this.complete = complete;
    this.units = units;
  }
}
