package psdenoise;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.scijava.plugin.Plugin;
import psdenoise.engine.block.Heap;
import psdenoise.release.PublicSurface;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("psdenoise");

  /** They need Java 17, and are left out of the plugin's jar. */
  private static final String[] COMMAND_LINE = {
    "psdenoise.cli",
    "psdenoise.io.bioformats",
    "psdenoise.io.tiff",
    "psdenoise.io.png",
    "psdenoise.io.dialect",
    "psdenoise.io.ome",
    "psdenoise.io.pages",
    "psdenoise.io.codec",
    "psdenoise.io.zarr",
    "psdenoise.blocks",
    "psdenoise.spark"
  };

  private static final int MOST_FILES = 25;

  /** From the top down. */
  private static final List<String> LAYERS =
      List.of(
          "psdenoise.spark",
          "psdenoise.cli",
          "psdenoise.blocks",
          "psdenoise.menu",
          "psdenoise.batch",
          "psdenoise.script",
          "psdenoise.arrays",
          "psdenoise.commands",
          "psdenoise.regions",
          "psdenoise.report",
          "psdenoise.experiment",
          "psdenoise.commands.support",
          "psdenoise.io.bioformats",
          "psdenoise.io.zarr",
          "psdenoise.io.tiff",
          "psdenoise.io.png",
          "psdenoise.io.dialect",
          "psdenoise.io.ome",
          "psdenoise.io.pages",
          "psdenoise.io.codec",
          "psdenoise.io.opener",
          "psdenoise.io.ijtiff",
          "psdenoise.imagej.display",
          "psdenoise.imagej",
          "psdenoise.io",
          "psdenoise.analysis",
          "psdenoise",
          "psdenoise.run",
          "psdenoise.method.auto",
          "psdenoise.method.faint",
          "psdenoise.method.joint",
          "psdenoise.method.series",
          "psdenoise.method.classic",
          "psdenoise.method",
          "psdenoise.optics",
          "psdenoise.series",
          "psdenoise.noise",
          "psdenoise.noise.sample",
          "psdenoise.engine.kernel",
          "psdenoise.engine.penalty",
          "psdenoise.engine.filter",
          "psdenoise.engine.volume",
          "psdenoise.engine.block",
          "psdenoise.family",
          "psdenoise.check");

  @Test
  void importsPointDownOnly() {
    CLASSES.forEach(type -> assertTrue(LAYERS.contains(type.getPackageName()), type.getName()));
    for (int layer = 1; layer < LAYERS.size(); layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(layers(layer, LAYERS.size()))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(layers(0, layer))
          .check(CLASSES);
    }
  }

  @Test
  void theLibraryAndTheDescriptionsNeedNeitherImageJNorSciJava() {
    noClasses()
        .that()
        .resideInAnyPackage(layers(LAYERS.indexOf("psdenoise.io"), LAYERS.size()))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "org.scijava..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineUsesWhatFijiLacks() {
    noClasses()
        .that()
        .resideOutsideOfPackages(COMMAND_LINE)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "picocli..",
            "net.algart..",
            "io.airlift..",
            "org.tukaani..",
            "com.google.gson..",
            "org.apache.spark..")
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage(COMMAND_LINE)
        .check(CLASSES);
  }

  @Test
  void everyPackageIsSmallAndSaysWhatItIsFor() {
    for (String layer : LAYERS) {
      long classes =
          CLASSES.stream()
              .filter(
                  type ->
                      type.getPackageName().equals(layer)
                          && type.isTopLevelClass()
                          && !type.getSimpleName().equals("package-info"))
              .count();
      assertTrue(classes <= MOST_FILES, layer + " has " + classes + " classes");
      Path guide = Path.of(layer.replace('.', '/'), "package-info.java");
      assertTrue(
          Stream.of("java", "java-cli")
              .anyMatch(root -> Files.exists(Path.of("src", "main", root).resolve(guide))),
          layer);
    }
  }

  @Test
  void theRootPackageHoldsOnlyPromisedTypes() {
    classes()
        .that()
        .resideInAPackage("psdenoise")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CLASSES);
  }

  @Test
  void noPromisedMemberNamesAnInternalType() {
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(PublicSurface::isPromised)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream()
                        .anyMatch(
                            type ->
                                type.getPackageName().startsWith("psdenoise")
                                    && !PublicSurface.isPromised(type)))
            .map(member -> member.getFullName())
            .toList());
  }

  @Test
  void onlyCommandsLetGarbageBeCollected() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Heap.class)
        .should()
        .callMethod(System.class, "gc")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAnyPackage(layers(LAYERS.indexOf("psdenoise.io"), LAYERS.size()))
        .should()
        .callMethod(Heap.class, "collectingIfShort", Supplier.class)
        .check(CLASSES);
  }

  @Test
  void onlyWhatAnotherPackageUsesIsPublic() {
    Set<String> namedFromOutside =
        Set.of(
            "psdenoise.spark.SparkMain",
            "psdenoise.menu.Launcher",
            "psdenoise.arrays.ArrayRun",
            "psdenoise.commands.UseDefaults",
            "psdenoise.menu.MenuCommand");
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(
                type -> type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                type ->
                    !PublicSurface.isPromised(type) && !namedFromOutside.contains(type.getName()))
            .filter(type -> !isUsedElsewhere(type))
            .map(JavaClass::getName)
            .toList());
  }

  /** Callers need not name the base of a command, or a type in the signature of a public method. */
  private static boolean isUsedElsewhere(JavaClass type) {
    return type.getDirectDependenciesToSelf().stream()
            .anyMatch(use -> !use.getOriginClass().getPackageName().equals(type.getPackageName()))
        || type.getSubclasses().stream().anyMatch(command -> command.isAnnotatedWith(Plugin.class))
        || Stream.concat(
                type.getMethodsWithReturnTypeOfSelf().stream(),
                type.getMethodsWithParameterTypeOfSelf().stream())
            .anyMatch(
                method ->
                    method.getOwner() != type
                        && method.getModifiers().contains(JavaModifier.PUBLIC));
  }

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).toArray(String[]::new);
  }
}
