package psdenoise.spark;

import psdenoise.cli.Main;

/** The command line, for spark-submit. */
public final class SparkMain {
  private SparkMain() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    int exitCode;
    try (SparkCluster cluster = new SparkCluster()) {
      exitCode = Main.run(cluster, arguments);
    }
    // Some cluster managers take any exit of the driver for a failure.
    if (exitCode != 0) {
      System.exit(exitCode);
    }
  }
}
