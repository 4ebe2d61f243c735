package psdenoise.menu;

import ij.IJ;
import ij.plugin.PlugIn;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The entry point of every menu command.
 *
 * <p>Fiji has ImgLib2, SciJava Common and Commons Math, and must not see second copies. So the zip
 * keeps them where no ImageJ looks, and they are loaded from there only if they are missing.
 */
public final class Launcher implements PlugIn {
  private static final String[] NEEDED = {
    "net.imglib2.Interval", "org.scijava.command.Command", "org.apache.commons.math3.util.FastMath"
  };

  private static ClassLoader loader;

  @Override
  public void run(String command) {
    PlugIn menu;
    try {
      menu =
          loader()
              .loadClass("psdenoise.menu.MenuCommand")
              .asSubclass(PlugIn.class)
              .getConstructor()
              .newInstance();
    } catch (IOException | URISyntaxException | ReflectiveOperationException e) {
      IJ.error(
          "PS Denoise",
          "PS Denoise cannot load its libraries ("
              + e.getMessage()
              + "); unzip the whole package in the ImageJ folder.");
      return;
    }
    menu.run(command);
  }

  private static synchronized ClassLoader loader() throws IOException, URISyntaxException {
    if (loader == null) {
      ClassLoader own = Launcher.class.getClassLoader();
      boolean complete =
          Arrays.stream(NEEDED)
              .allMatch(name -> own.getResource(name.replace('.', '/') + ".class") != null);
      loader = complete ? own : withBundledLibraries();
    }
    return loader;
  }

  private static ClassLoader withBundledLibraries() throws IOException, URISyntaxException {
    URL jar = Launcher.class.getProtectionDomain().getCodeSource().getLocation();
    for (File folder = new File(jar.toURI()); folder != null; folder = folder.getParentFile()) {
      File[] libraries = new File(folder, "ps-denoise/lib").listFiles();
      if (libraries != null) {
        List<URL> path = new ArrayList<>();
        path.add(jar);
        for (File library : libraries) {
          path.add(library.toURI().toURL());
        }
        return new OwnClassesFirst(path.toArray(new URL[0]));
      }
    }
    throw new IOException("there is no folder ps-denoise/lib");
  }

  /**
   * A class loader that prefers its own copy of the plugin. ImageJ's copy could not see the
   * libraries.
   */
  private static final class OwnClassesFirst extends URLClassLoader {
    OwnClassesFirst(URL[] path) {
      super(path, IJ.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (findResource(name.replace('.', '/') + ".class") == null) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }
}
