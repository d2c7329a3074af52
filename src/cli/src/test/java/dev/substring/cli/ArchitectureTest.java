package dev.substring.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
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
              ".system",
              ".text",
              ".archive",
              ".document",
              ".input",
              ".output",
              ".scan",
              ".store",
              ".search",
              ".indexing",
              ".serve",
              "")
          .map(name -> "dev.substring.cli" + name)
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter().importPath(Path.of(System.getProperty("classes.folder")));

  @Test
  void ofTheLibraryItUsesOnlyTheApiAndWhatIsShared() {
    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.substring.*..")
                .and(not(resideInAnyPackage("dev.substring.cli..", "dev.substring.shared.."))))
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

  @Test
  void onlyTheInputKnowsOfDocumentsAndOnlyByOneClass() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..cli.document", "..cli.input")
        .should()
        .dependOnClassesThat(resideInAPackage("..cli.document"))
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("..cli.input")
        .should()
        .dependOnClassesThat(resideInAPackage("..cli.document").and(not(simpleName("Documents"))))
        .check(CLASSES);
  }

  @Test
  void onlyItsOwnCommandKnowsOfTheServer() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli.serve")
        .and()
        .haveNameNotMatching(".*\\.ServeCommand(\\$.*)?")
        .should()
        .dependOnClassesThat(resideInAPackage("..cli.serve"))
        .check(CLASSES);
  }
}
