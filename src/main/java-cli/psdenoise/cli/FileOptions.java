package psdenoise.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import psdenoise.batch.FileRules;
import psdenoise.batch.Formats;
import psdenoise.batch.ResultFormat;
import psdenoise.check.BadInputException;
import psdenoise.check.Parse;
import psdenoise.io.ImageDescription;
import psdenoise.io.bioformats.BioFormats;

/**
 * The flags that only the command line has, as they concern files.
 *
 * @param series counted from 1
 * @param block the sides of a block that are given, from x on
 * @param sequence the axis along which the files of a folder are the planes of one image
 * @param bioformats the reader of the microscopes' own files, if the user has it
 */
record FileOptions(
    boolean overwrite,
    boolean skipExisting,
    boolean recursive,
    Optional<Integer> series,
    Optional<Integer> sequence,
    Optional<ResultFormat> format,
    List<Integer> block,
    Optional<BioFormats> bioformats) {
  static final FileOptions NONE = ofInput(Optional.empty(), Optional.empty(), Optional.empty());

  private static final List<String> SEQUENCE_AXES = List.of("z", "t");
  private static final List<String> FORMATS =
      Stream.of(ResultFormat.values()).map(format -> format.flagValue).toList();

  static void addTo(CommandSpec spec, boolean hasInput) {
    addChoice(
        spec,
        "--format",
        FORMATS,
        "The format of the results. Default: by their names, so that .ome.tif is OME-TIFF and .zarr"
            + " is OME-Zarr.");
    addFlag(
        spec,
        "--overwrite",
        "Replaces a file that is no result of PS Denoise, without keeping it as a backup.");
    if (hasInput) {
      addFlag(spec, "--skip-existing", "Passes over images whose results are there already.");
      addFlag(
          spec, "--recursive", "Takes the folders in IN too, and makes the same folders in OUT.");
      String help = "Takes only this one of a file's images, counted from 1. Default: all.";
      spec.addOption(withValue("--series", "N", help).build());
      addChoice(
          spec,
          "--sequence",
          SEQUENCE_AXES,
          "Takes the files of the folder IN as the slices or frames of one image, in the order of"
              + " the numbers in their names.");
      String reader =
          "Reads CZI, ND2, LIF and many more through Bio-Formats: its bioformats_package.jar, or"
              + " the folder of a Fiji. Default: a jar in the installation's folder bioformats.";
      spec.addOption(withValue("--bioformats", "JAR", reader).type(Path.class).build());
    }
  }

  static void addBlockTo(CommandSpec spec) {
    String help =
        "The size of the blocks in which an OME-Zarr result is made. Default: as large as the"
            + " memory allows.";
    spec.addOption(withValue("--block", "X,Y[,Z]", help).build());
  }

  static FileOptions ofInput(
      Optional<Integer> series, Optional<Integer> sequence, Optional<BioFormats> bioformats) {
    return new FileOptions(
        false, false, false, series, sequence, Optional.empty(), List.of(), bioformats);
  }

  static FileOptions of(ParseResult arguments) {
    return new FileOptions(
        arguments.matchedOptionValue("--overwrite", false),
        arguments.matchedOptionValue("--skip-existing", false),
        arguments.matchedOptionValue("--recursive", false),
        value(arguments, "--series").map(text -> Parse.whole("--series", text)),
        value(arguments, "--sequence")
            .map(text -> Parse.choice("--sequence", text, SEQUENCE_AXES))
            .map(axis -> ImageDescription.Z + SEQUENCE_AXES.indexOf(axis)),
        value(arguments, "--format")
            .map(text -> ResultFormat.byFlag(Parse.choice("--format", text, FORMATS))),
        value(arguments, "--block").map(FileOptions::sides).orElse(List.of()),
        Optional.ofNullable(arguments.<Path>matchedOptionValue("--bioformats", null))
            .or(FileOptions::installed)
            .map(BioFormats::new));
  }

  FileOptions {
    if (overwrite && skipExisting) {
      throw new BadInputException(
          "--overwrite and --skip-existing contradict each other; give one of them.");
    }
    if (recursive && sequence.isPresent()) {
      throw new BadInputException(
          "--sequence makes one image of one folder; leave out --recursive.");
    }
  }

  FileRules rules() {
    return new FileRules(overwrite, skipExisting, recursive, series, format);
  }

  Formats formats() {
    return new CommandLineFormats(this);
  }

  /** The folder that the launcher names for Bio-Formats, if the user has put it there. */
  private static Optional<Path> installed() {
    return Optional.ofNullable(System.getProperty("psdenoise.bioformats"))
        .map(Path::of)
        .filter(BioFormats::isAt);
  }

  private static List<Integer> sides(String text) {
    if (!text.matches("[1-9]\\d{0,7}(,[1-9]\\d{0,7}){1,2}")) {
      throw new BadInputException(
          "--block "
              + text
              + " is not valid; give two or three whole numbers of pixels, such as 256,256,128.");
    }
    return Stream.of(text.split(",", -1)).map(Integer::valueOf).toList();
  }

  private static void addFlag(CommandSpec spec, String name, String help) {
    spec.addOption(OptionSpec.builder(name).type(boolean.class).description(help).build());
  }

  private static void addChoice(CommandSpec spec, String name, List<String> choices, String help) {
    String withChoices = "One of " + String.join(", ", choices) + ". " + help;
    spec.addOption(withValue(name, "NAME", withChoices).completionCandidates(choices).build());
  }

  private static OptionSpec.Builder withValue(String name, String label, String help) {
    return OptionSpec.builder(name).type(String.class).paramLabel(label).description(help);
  }

  private static Optional<String> value(ParseResult arguments, String flag) {
    return Optional.ofNullable(arguments.matchedOptionValue(flag, null));
  }
}
