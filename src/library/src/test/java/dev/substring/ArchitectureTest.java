package dev.substring;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Imports point one way, and nothing internal shows in the API. */
class ArchitectureTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "dev.substring.unicode",
          "dev.substring.syntax",
          "dev.substring.scan",
          "dev.substring.automaton",
          "dev.substring.automaton.literal",
          "dev.substring.automaton.regex",
          "dev.substring.automaton.letters",
          "dev.substring.automaton.loose",
          "dev.substring.automaton.typo",
          "dev.substring.automaton.compiler",
          "dev.substring.automaton.drawing",
          "dev.substring.text",
          "dev.substring.combine",
          "dev.substring.highlight",
          "dev.substring.plan",
          "dev.substring.compat",
          "dev.substring.shared.base",
          "dev.substring.analysis",
          "dev.substring.source",
          "dev.substring.stored",
          "dev.substring.grams",
          "dev.substring.format1",
          "dev.substring.format2.codec",
          "dev.substring.format2",
          "dev.substring.copy",
          "dev.substring.search",
          "dev.substring.upgrade",
          "dev.substring");

  /** It is of the API's layer, but not exported. */
  private static final String SHARED = "dev.substring.shared";

  private static final JavaClasses CLASSES =
      new ClassFileImporter().importPath(Path.of(System.getProperty("classes.folder")));

  private static String[] layers(int from, int to) {
    return LAYERS.subList(from, to).toArray(String[]::new);
  }

  private static void forbid(String[] users, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }

  @Test
  void aLayerUsesOnlyThoseBelowIt() {
    for (int i = 1; i < LAYERS.size(); i++) {
      forbid(layers(0, i), LAYERS.get(i), SHARED);
    }
  }

  /** A constant leaves no trace in the class that uses it. */
  @Test
  void importsRunOneWayToo() throws IOException {
    Pattern ours = Pattern.compile("(?m)^(?:package|import(?: static)?) (dev(?:\\.[a-z0-9]+)+)");
    try (Stream<Path> files = Files.walk(Path.of("src/library/src/main"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".java")).toList()) {
        Matcher named = ours.matcher(Files.readString(file));
        int own = named.find() ? layerOf(named.group(1)) : 0;
        while (named.find()) {
          assertTrue(layerOf(named.group(1)) <= own, file + " imports from " + named.group(1));
        }
      }
    }
  }

  private static int layerOf(String name) {
    return name.equals(SHARED) ? LAYERS.size() - 1 : LAYERS.indexOf(name);
  }

  @Test
  void everyPackageIsALayer() {
    assertEquals(
        List.of(SHARED),
        CLASSES.stream()
            .map(JavaClass::getPackageName)
            .distinct()
            .filter(name -> !LAYERS.contains(name))
            .toList());
  }

  @Test
  void whatIsSharedUsesOnlyTheApiAndTheUnicodeTables() {
    forbid(
        new String[] {SHARED},
        Stream.of(layers(1, LAYERS.size() - 1))
            .filter(name -> !name.startsWith(SHARED))
            .toArray(String[]::new));
  }

  /** The one exception implements a public interface, whose own members cannot be hidden. */
  @Test
  void theApisPackageHoldsOnlyTheApi() {
    assertEquals(
        List.of("TextSources"),
        CLASSES.stream()
            .filter(type -> type.getPackageName().equals("dev.substring") && type.isTopLevelClass())
            .filter(type -> !type.getModifiers().contains(JavaModifier.PUBLIC))
            .map(JavaClass::getSimpleName)
            .filter(name -> !name.equals("package-info"))
            .toList());
  }

  @Test
  void noSourceKnowsAnotherAndTheSearchKnowsThemInOnePlace() {
    String[] sources = {
      "dev.substring.stored",
      "dev.substring.grams",
      "dev.substring.format1",
      "dev.substring.format2.."
    };
    for (int i = 1; i < sources.length; i++) {
      forbid(new String[] {sources[i]}, Arrays.copyOf(sources, i));
    }
    noClasses()
        .that()
        .resideInAPackage("dev.substring.search")
        .and()
        .doNotHaveSimpleName("Sources")
        .should()
        // A query hands that setting through to its source.
        .dependOnClassesThat(resideInAnyPackage(sources).and(not(simpleName("Paging"))))
        .check(CLASSES);
  }

  @Test
  void aFamilyOfMatchersUsesAnotherOnlyAsAPart() {
    forbid(new String[] {"..automaton.regex"}, "..automaton.literal");
    forbid(
        new String[] {"..automaton.letters", "..automaton.loose", "..automaton.typo"},
        "..automaton.regex");
    forbid(new String[] {"..automaton.typo"}, "..automaton.loose");
  }

  @Test
  void theEngineKnowsNothingOfLucene() {
    forbid(layers(0, LAYERS.indexOf("dev.substring.compat")), "org.apache.lucene..");
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    List<String> leaks =
        CLASSES.stream()
            .filter(
                type ->
                    type.getPackageName().equals("dev.substring")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .filter(type -> type.getPackageName().startsWith("dev.substring."))
            .map(JavaClass::getName)
            .toList();
    assertEquals(List.of(), leaks);
  }
}
