package psdenoise;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("psdenoise");

  /** From the top down. */
  private static final List<String> LAYERS =
      List.of(
          "psdenoise.cli",
          "psdenoise.menu",
          "psdenoise.commands",
          "psdenoise.commands.support",
          "psdenoise.io.ijtiff",
          "psdenoise.imagej.display",
          "psdenoise.imagej",
          "psdenoise.io",
          "psdenoise.analysis",
          "psdenoise",
          "psdenoise.method.auto",
          "psdenoise.method.classic",
          "psdenoise.method",
          "psdenoise.noise",
          "psdenoise.engine.kernel",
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
  void theLibraryNeedsNeitherImageJNorSciJava() {
    noClasses()
        .that()
        .resideInAnyPackage(layers(LAYERS.indexOf("psdenoise.analysis"), LAYERS.size()))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "org.scijava..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineUsesWhatFijiLacks() {
    noClasses()
        .that()
        .resideOutsideOfPackage("psdenoise.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "net.algart..")
        .check(CLASSES);
  }

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).toArray(String[]::new);
  }
}
