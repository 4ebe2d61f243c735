package psdenoise.io.dialect;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import psdenoise.io.ImageDescription;
import psdenoise.io.ijtiff.Tag;
import psdenoise.io.pages.TiffFile;

/**
 * ScanImage, whose pages run through the channels, the frames at one depth, the depths and the
 * volumes.
 */
final class ScanImage {
  /** The prefixes of ScanImage's settings, which differ between its versions. */
  private static final Pattern PREFIX =
      Pattern.compile("(?m)^(?:state\\.acq|(?:scanimage\\.)?SI\\d?)\\.");

  /** Allowance for ScanImage's own metadata, which no tag accounts for. */
  private static final int OWN_BYTES = 1 << 20;

  private final KeyValues values;
  private final long channels;
  private final long averaged;
  private final boolean fast;
  private final long slices;

  private ScanImage(KeyValues values) {
    this.values = values;
    channels =
        Math.max(
            values.count("numberOfChannelsSave"),
            values.numbers("hChannels.channelSave", "channelsSave").length);
    averaged = values.count("hScan2D.logAverageFactor", "acqNumAveragedFrames", "numAvgFramesSave");
    fast =
        values.isOn("hFastZ.enable", "fastZEnable")
            || values.text("hStackManager.stackMode").equals("'fast'");
    slices =
        values.text("hStackManager.enable").matches("false|0")
            ? 1
            : values.count(
                "hStackManager.actualNumSlices",
                "hStackManager.numSlices",
                "stackNumSlices",
                "numberOfZSlices");
  }

  static Optional<Contents> read(TiffFile file) throws IOException {
    Matcher prefixes =
        PREFIX.matcher(file.first().text(Tag.SOFTWARE) + "\n" + file.first().text(Tag.DESCRIPTION));
    return prefixes.find()
        ? Optional.of(
            new ScanImage(KeyValues.parse(prefixes.replaceAll(""))).contents(Stack.of(file)))
        : Optional.empty();
  }

  private Contents contents(Stack stack) throws IOException {
    long scans = Math.max(1, stack.pages().size() / channels);
    long depths = depths();
    long atOneDepth =
        Math.max(
            1,
            values.count("hStackManager.framesPerSlice", "acqNumFrames", "numberOfFrames")
                / averaged);
    if (scans % (depths * atOneDepth) != 0
        || depths == 1
        || (fast && values.text("hStackManager.framesPerSlice").isEmpty())) {
      atOneDepth = 1;
    }
    List<String> notes = new ArrayList<>();
    if (scans % depths != 0) {
      notes.add(
          "The file's %s scans are no whole number of volumes of %s, so they are read as frames."
              .formatted(scans, depths));
      depths = 1;
    } else if (depths > slices) {
      notes.add(
          "Of each volume's %s slices, the last %s were scanned while the focus flew back."
              .formatted(depths, depths - slices));
    }
    double step =
        depths == slices
            ? Math.abs(
                values.number(
                    "hStackManager.actualStackZStepSize",
                    "hStackManager.stackZStepSize",
                    "stackZStepSize",
                    "zStepSize"))
            : 0;
    double interval =
        averaged
            * (atOneDepth > 1 ? 1 : fast || depths == 1 ? depths : 0)
            / values.number("hRoiManager.scanFrameRate", "scanFrameRate", "frameRate");
    long volumes = scans / depths / atOneDepth;
    PlaneLayout layout =
        PlaneGrid.ofPages(stack.pages(), "TZTC", volumes, depths, atOneDepth, channels)
            .get(0)
            .noting(notes)
            .describedBy(image -> withVoxel(image, step).withFrameInterval(interval));
    return stack.holding(List.of(layout), OWN_BYTES);
  }

  /** The slices saved for each volume, with those scanned while the focus flies back. */
  private long depths() {
    if (!fast || slices == 1) {
      return slices;
    }
    double discarded =
        values.isOn("hFastZ.discardFlybackFrames", "fastZDiscardFlybackFrames")
            ? values.number("hFastZ.numDiscardFlybackFrames", "fastZNumDiscardFrames")
            : 0;
    long perVolume =
        values.count("hStackManager.numFramesPerVolumeWithFlyback", "hFastZ.numFramesPerVolume")
            / values.count("hStackManager.framesPerSlice");
    return Math.max(
        perVolume, slices + (discarded > 0 && discarded < Short.MAX_VALUE ? (long) discarded : 0));
  }

  /** Adds the voxel size. The corners of the field of view give x and y, if there is one field. */
  private ImageDescription withVoxel(ImageDescription image, double step) {
    double[] corners =
        values.isOn("hRoiManager.mroiEnable")
            ? new double[0]
            : values.numbers("hRoiManager.imagingFovUm");
    return corners.length == 8
        ? image.withVoxel(
            Math.hypot(corners[2] - corners[0], corners[3] - corners[1]) / image.width(),
            Math.hypot(corners[4] - corners[2], corners[5] - corners[3]) / image.height(),
            step)
        : image.withVoxel(0, 0, step);
  }
}
