package psdenoise;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import groovy.lang.GroovyShell;
import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.python.util.PythonInterpreter;
import org.scijava.Context;
import org.scijava.command.CommandService;
import psdenoise.imagej.CellPhantom;

/** The shipped scripts. The example macro runs in {@code PackageIT}. */
class ExamplesTest {
  @Test
  void groovyCallsTheLibrary() throws IOException {
    Result result =
        (Result) new GroovyShell().evaluate(new File("src/examples/Denoise_With_Library.groovy"));
    assertEquals(10, result.family().parameter("sigma").orElseThrow(), 0.3);
    assertTrue(
        Math.sqrt(Images.meanSquaredError(result.estimate(), Images.filled(p -> 100, 64, 64, 8)))
            < 2);
  }

  @Test
  void jythonCallsTheCommands() {
    Properties properties = new Properties();
    properties.setProperty("python.import.site", "false");
    properties.setProperty("python.cachedir.skip", "true");
    PythonInterpreter.initialize(System.getProperties(), properties, new String[0]);
    try (Context context = new Context(CommandService.class);
        PythonInterpreter jython = new PythonInterpreter()) {
      jython.set("commands", context.service(CommandService.class));
      jython.execfile("src/examples/Denoise_With_Command.py");
      ImagePlus expected = Commands.denoise(CellPhantom.noisy(), "method=classic hmax=4");
      assertArrayEquals(
          Images.flat(expected), Images.flat(jython.get("denoised", ImagePlus.class)));
    }
  }
}
