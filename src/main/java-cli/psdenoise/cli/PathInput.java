package psdenoise.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import psdenoise.blocks.Input;
import psdenoise.io.ImageSet;
import psdenoise.io.bioformats.BioFormats;

/** The input and the flags that say how to read it, in a form that can be sent to an executor. */
record PathInput(String path, int sequenceAxis, int series, String bioformats) implements Input {
  PathInput(Path source, FileOptions options) {
    this(
        source.toAbsolutePath().toString(),
        options.sequence().orElse(-1),
        options.series().orElse(0),
        options.bioformats().map(found -> found.place().toString()).orElse(""));
  }

  @Override
  public ImageSet open() {
    FileOptions options =
        FileOptions.ofInput(
            Optional.of(series).filter(number -> number > 0),
            Optional.of(sequenceAxis).filter(axis -> axis >= 0),
            Optional.of(bioformats)
                .filter(place -> !place.isEmpty())
                .map(Path::of)
                .map(BioFormats::new));
    return sequenceAxis < 0
        ? InputFormats.open(Path.of(path), options)
        : Sequence.open(Path.of(path), options, List.of(), sentence -> {});
  }
}
