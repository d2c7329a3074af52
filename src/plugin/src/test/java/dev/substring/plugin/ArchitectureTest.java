package dev.substring.plugin;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      Stream.of(
              ".compat",
              ".shard",
              ".field",
              ".query",
              ".engine",
              ".fetch",
              ".collapse",
              ".analysis")
          .map(name -> "dev.substring.plugin" + name)
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter().importPath(Path.of(System.getProperty("classes.folder")));

  @Test
  void ofTheLibraryItUsesOnlyTheApiAndWhatIsShared() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.substring.*..")
                .and(not(resideInAnyPackage("dev.substring.plugin..", "dev.substring.shared.."))))
        .check(CLASSES);
  }

  @Test
  void everyPackageIsALayerThatUsesOnlyThoseBelowIt() {
    assertEquals(
        Set.copyOf(LAYERS),
        CLASSES.stream()
            .filter(type -> !type.getSimpleName().equals("package-info"))
            .map(JavaClass::getPackageName)
            .collect(Collectors.toSet()));
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(LAYERS.subList(0, i).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(LAYERS.get(i))
          .check(CLASSES);
    }
  }
}
