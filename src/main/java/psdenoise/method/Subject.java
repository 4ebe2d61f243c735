package psdenoise.method;

import java.util.Optional;
import psdenoise.engine.volume.Observations;
import psdenoise.series.Neighbours;

/** What a {@link Pipeline} works on: one volume of one channel, and who follows its run. */
public final class Subject {
  final Observations observations;
  final Optional<Neighbours> neighbours;
  final Watcher watcher;

  /** Only the frame of a series has {@code neighbours}. */
  public Subject(Observations observations, Optional<Neighbours> neighbours, Watcher watcher) {
    this.observations = observations;
    this.neighbours = neighbours;
    this.watcher = watcher;
  }
}
