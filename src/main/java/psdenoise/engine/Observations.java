package psdenoise.engine;

/** One volume's samples in working units. */
public final class Observations {
  /** 0 where a sample is missing, so that a weight of 0 really removes it. */
  final Field values;

  /** 1 where a sample exists, else 0. */
  final Field presence;

  final WorkingUnits units;

  Observations(Field values, Field presence, WorkingUnits units) {
    this.values = values;
    this.presence = presence;
    this.units = units;
  }
}
