package psdenoise.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import psdenoise.Exposure;
import psdenoise.Images;
import psdenoise.Scene;
import psdenoise.cli.BioFormatsTest;
import psdenoise.cli.Shell;
import psdenoise.cli.Stores;
import psdenoise.commands.support.Version;

/** Runs in blocks whose processes are killed on the way. -Dspark.home names another Spark. */
class ClusterIT {
  private static final Path SPARK =
      Path.of(System.getProperty("spark.home", "target/spark-3.5.10")).toAbsolutePath();
  private static final Path JAR =
      Path.of("target", "ps-denoise-spark-" + Version.get() + ".jar").toAbsolutePath();
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String BLOCK = "--block=96,64,16";

  @TempDir static Path folder;
  private static Path input;
  private static Map<String, String> unbroken;

  @BeforeAll
  static void runOnce() throws IOException {
    Path tiff =
        Stores.save(
            Exposure.of(Scene.NUCLEI.image(288, 32), 10, false, 1).noisy(),
            0.6,
            folder.resolve("in.tif"));
    input = folder.resolve("in.zarr");
    Shell.run("denoise", tiff, input, "--method classic --sigma 0.001 --hmax 2").succeeds();
    Shell.run("denoise", input, folder.resolve("unbroken.zarr"), BLOCK).succeeds();
    unbroken = Stores.contents(folder.resolve("unbroken.zarr"));
  }

  @Test
  @Timeout(600)
  void aKilledRunResumesToTheSameStore() throws IOException, InterruptedException {
    Path store = folder.resolve("resumed.zarr");
    Process process =
        start(
            new ProcessBuilder(
                JAVA,
                "-cp",
                JAR.toString(),
                "psdenoise.cli.Main",
                "denoise",
                input.toString(),
                store.toString(),
                BLOCK),
            "killed.log");
    try {
      Stores.awaitBlocks(store, 4, process);
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertEquals(
        List.of(),
        Stores.contents(store).keySet().stream()
            .filter(name -> name.matches(".*\\.z(attrs|group|array)"))
            .toList());
    assertTrue(Shell.run("noise", store).err().contains("unfinished"));

    Path other = folder.resolve("other/in.zarr");
    Files.createDirectory(other.getParent());
    Shell.run("denoise", input, other, "--method classic --sigma 1 --hmax 2").succeeds();
    assertTrue(
        Shell.run("denoise", other, store, BLOCK)
            .err()
            .contains("unfinished run with another input"));
    assertTrue(
        Shell.run("denoise", input, store, BLOCK, "--strength 2")
            .err()
            .contains("unfinished run with other options"));
    assertTrue(
        Shell.run("denoise", input, store, "--block=96,96,16")
            .err()
            .contains("unfinished run with other options"));

    int done = Stores.doneBlocks(store);
    FileTime written = Files.getLastModifiedTime(store.resolve("0/0/0/0"));
    assertTrue(
        Shell.run("denoise", input, store, "--threads 1")
            .succeeds()
            .err()
            .contains("Resuming: " + done + " of the 30 blocks"));
    assertEquals(written, Files.getLastModifiedTime(store.resolve("0/0/0/0")));
    assertEquals(unbroken, Stores.contents(store));
  }

  @Test
  @Timeout(900)
  void sparkGivesTheSameStoreThoughAnExecutorIsKilled() throws IOException, InterruptedException {
    Path store = folder.resolve("spark.zarr");
    Process driver = start(submit("local-cluster[2,1,1024]", input, store), "spark.log");
    try {
      Stores.awaitBlocks(store, 4, driver);
      List<ProcessHandle> executors =
          driver
              .descendants()
              .filter(child -> child.info().commandLine().orElse("").contains("spark.driver.port"))
              .toList();
      assertEquals(2, executors.size());
      assertTrue(Stores.doneBlocks(store) < 25 && executors.get(0).destroyForcibly());
      assertEquals(0, driver.waitFor(), Files.readString(folder.resolve("spark.log")));
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
    assertTrue(Files.readString(folder.resolve("spark.log")).contains("Lost executor"));
    assertEquals(unbroken, Stores.contents(store));
  }

  @Test
  @Timeout(600)
  void aTasksRefusalReachesTheUser() throws IOException, InterruptedException {
    Path negative =
        Stores.save(Images.filled(p -> p[0] - 1, 100, 100, 1), 1, folder.resolve("negative.tif"));
    Process driver =
        start(
            submit(
                "local[2]",
                negative,
                folder.resolve("refused.zarr"),
                "--method=classic",
                "--family=poisson"),
            "refused.log");
    assertEquals(2, driver.waitFor());
    assertTrue(
        Files.readAllLines(folder.resolve("refused.log")).stream()
            .anyMatch(line -> line.startsWith("ps-denoise: ") && line.contains("-1")));
  }

  @Test
  @Timeout(600)
  void tasksReadThroughBioFormats() throws IOException, InterruptedException {
    Path fake = Files.createFile(folder.resolve("a&sizeX=150&sizeY=100&sizeC=2.fake"));
    String[] options = {"--bioformats=" + BioFormatsTest.jar(), "--method=classic", "--sigma=9"};
    Path store = folder.resolve("fake.zarr");
    Process driver = start(submit("local[2]", fake, store, options), "fake.log");
    Path local = folder.resolve("local.zarr");
    Shell.run("denoise", fake, local, BLOCK, String.join(" ", options)).succeeds();
    assertEquals(0, driver.waitFor(), Files.readString(folder.resolve("fake.log")));
    assertEquals(Stores.contents(local), Stores.contents(store));
  }

  /** A job on a cluster that prefers Kryo, as many do. */
  private static ProcessBuilder submit(String master, Path source, Path store, String... options)
      throws IOException {
    assumeTrue(Files.isDirectory(SPARK) || System.getenv("CI") != null, "no Spark");
    List<String> command = new ArrayList<>(List.of(JAVA, "-cp", SPARK.resolve("jars") + "/*"));
    Stream.of("sun.nio.ch", "java.nio", "java.lang.invoke", "java.util")
        .forEach(opened -> command.add("--add-opens=java.base/" + opened + "=ALL-UNNAMED"));
    command.addAll(List.of("org.apache.spark.deploy.SparkSubmit", "--master", master));
    Stream.of(
            "ui.enabled=false",
            "master.rest.enabled=false",
            "driver.host=127.0.0.1",
            "driver.bindAddress=127.0.0.1",
            "serializer=org.apache.spark.serializer.KryoSerializer",
            "executor.cores=1")
        .forEach(setting -> command.addAll(List.of("--conf", "spark." + setting)));
    command.addAll(List.of(JAR.toString(), "denoise", source.toString(), store.toString(), BLOCK));
    command.addAll(List.of(options));
    ProcessBuilder builder = new ProcessBuilder(command);
    try (Stream<Path> jars = Files.list(SPARK.resolve("jars"))) {
      String scala =
          jars.anyMatch(jar -> jar.toString().contains("spark-core_2.12")) ? "2.12" : "2.13";
      builder
          .environment()
          .putAll(
              Map.of(
                  "SPARK_HOME",
                  SPARK.toString(),
                  "SPARK_SCALA_VERSION",
                  scala,
                  "SPARK_LOCAL_IP",
                  "127.0.0.1",
                  "SPARK_LOCAL_HOSTNAME",
                  "127.0.0.1"));
    }
    return builder;
  }

  private static Process start(ProcessBuilder builder, String log) throws IOException {
    return builder
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve(log).toFile())
        .start();
  }
}
