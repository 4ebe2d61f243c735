package psdenoise.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import psdenoise.batch.EarlierFile;
import psdenoise.blocks.Input;
import psdenoise.blocks.StoreRun;
import psdenoise.commands.Denoise;
import psdenoise.commands.support.Monitor;
import psdenoise.io.ImageDescription;
import psdenoise.io.ImageReader;
import psdenoise.io.Leftovers;
import psdenoise.io.zarr.ZarrFormat;

/**
 * Denoising into OME-Zarr, as the command line asks for it. The source may hold {@code several}
 * images.
 */
record StoreRequest(CommandLineJob job, Path source, boolean several) implements StoreRun.Request {
  @Override
  public Input input() {
    return new PathInput(source, job.options);
  }

  @Override
  public List<Integer> block() {
    return job.options.block();
  }

  @Override
  public Denoise command(ImageReader image, Monitor monitor) {
    return (Denoise) job.commandOn(image, several, monitor::note);
  }

  @Override
  public String fingerprint(String key, ImageDescription input, long pixelChecksum) {
    return job.fingerprint(key, input, pixelChecksum);
  }

  @Override
  public boolean afresh() {
    return job.options.overwrite();
  }

  /** Makes room for a store. A folder that is no store is backed up even with --overwrite. */
  @Override
  public void clear(Path store) {
    boolean replaceable =
        job.options.overwrite() && (ZarrFormat.isStore(store) || !Files.isDirectory(store));
    if (!replaceable && !ZarrFormat.isUnfinished(store)) {
      new EarlierFile(store, job.options.formats()).keep(job.options.rules(), job::note);
    }
    Leftovers.discard(store, store.getParent());
  }
}
