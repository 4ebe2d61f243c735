package psdenoise.engine;

/** One volume's samples in working units. */
public final class Observations {
  /** 0 where a sample is missing, so that a weight of 0 really removes it. */
  final Field values;

  /** 1 where a sample exists, else 0. */
  final Field presence;

  /** Whether no sample is missing. */
  final boolean complete;

  final WorkingUnits units;

  Observations(Field values, Field presence, boolean complete, WorkingUnits units) {
    this.values = values;
    this.presence = presence;
    this.complete = complete;
    this.units = units;
  }

  Observations withValues(Field others) {
    return new Observations(others, presence, complete, units);
  }

  Presence presenceIn(Block block) {
    return new Presence(block.read(presence), complete);
  }
}
