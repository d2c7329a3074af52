package dev.substring.cli.output;

import dev.substring.SubstringPattern;
import dev.substring.cli.input.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * The patterns of a search, and how they combine. The library combines them within one value.
 * Combining them across the values of a JSON record is left to {@link Request#firstMatch}.
 */
public final class Sought {
  /** How near to each other the parts must match. */
  public enum Scope {
    LINE,
    PARAGRAPH,
    DOCUMENT,
    DISTANCE
  }

  /** The main pattern, and then those of {@code --and}. */
  final List<SubstringPattern> parts;

  final List<SubstringPattern> excluded;

  /** The patterns of {@code --all}: each must match somewhere in a document. */
  final List<SubstringPattern> required;

  private final Scope scope;
  private final int distance;
  private final SubstringPattern whole;
  private final SubstringPattern byLine;
  private final Map<Integer, List<String>> groupNames = new ConcurrentHashMap<>();

  public Sought(
      List<SubstringPattern> parts,
      List<SubstringPattern> excluded,
      List<SubstringPattern> required,
      Scope scope,
      int distance) {
    this.parts = parts;
    this.excluded = excluded;
    this.required = required;
    this.scope = scope;
    this.distance = distance;
    if (!isCombined()) {
      whole = parts.get(0);
      byLine = whole;
      return;
    }
    SubstringPattern all =
        SubstringPattern.allOf(parts).without(excluded.toArray(new SubstringPattern[0]));
    byLine = all.withinLine();
    whole =
        switch (scope) {
          case LINE -> byLine;
          case PARAGRAPH -> all.withinParagraph();
          case DOCUMENT -> all;
          case DISTANCE -> all.within(distance);
        };
  }

  public static Sought of(SubstringPattern only) {
    return new Sought(List.of(only), List.of(), List.of(), Scope.LINE, 0);
  }

  /** A copy with an option set on every pattern. */
  Sought with(UnaryOperator<SubstringPattern> option) {
    return new Sought(
        with(option, parts), with(option, excluded), with(option, required), scope, distance);
  }

  private static List<SubstringPattern> with(
      UnaryOperator<SubstringPattern> option, List<SubstringPattern> patterns) {
    List<SubstringPattern> changed = new ArrayList<>(patterns);
    changed.replaceAll(option);
    return changed;
  }

  public boolean isCombined() {
    return parts.size() + excluded.size() > 1;
  }

  public SubstringPattern pattern() {
    return whole;
  }

  /** The pattern for one document, whose paragraphs may be lines. */
  public SubstringPattern patternFor(Label label) {
    return scope == Scope.PARAGRAPH && label.paragraphsAreLines() ? byLine : whole;
  }

  /** A pattern that matches in every JSON record that has a result. */
  public SubstringPattern patternForRecords() {
    return spansValues() ? parts.get(0) : whole;
  }

  /** Whether the parts may match in different values of a record. */
  boolean spansValues() {
    return scope == Scope.DOCUMENT && isCombined();
  }

  /**
   * Whether {@link #pattern} alone may give the wrong matches, so that each document needs {@link
   * Request#firstMatch}.
   */
  public boolean dependsOnDocument() {
    return !required.isEmpty() || spansValues() || (scope == Scope.PARAGRAPH && isCombined());
  }

  /** As {@link #dependsOnDocument}, for one particular document. */
  public boolean needsOwnSearch(Label label) {
    return !required.isEmpty()
        || (spansValues() && !label.fields().isEmpty())
        || (scope == Scope.PARAGRAPH && label.paragraphsAreLines());
  }

  /** Whether the matches can be found in a single pass over a stream. */
  public boolean canStream(boolean wholeLines) {
    return required.isEmpty() && !(wholeLines && scope == Scope.DISTANCE);
  }

  /** The groups of one of the patterns, by its number. */
  public List<String> groupNames(int pattern) {
    return whole.kind() != SubstringPattern.Kind.REGEX
        ? List.of()
        : groupNames.computeIfAbsent(pattern, whole::groupNames);
  }

  /** Whether one of a pattern's groups, from 1, has this name or number. */
  static boolean isNamed(List<String> names, int group, String name) {
    return name.equals(names.get(group - 1)) || name.equals(Integer.toString(group));
  }

  /** Whether any pattern has a group of this name or number. */
  public boolean hasGroup(String name) {
    for (int pattern = 0; pattern < whole.texts().size(); pattern++) {
      List<String> names = groupNames(pattern);
      for (int group = 1; group <= names.size(); group++) {
        if (isNamed(names, group, name)) {
          return true;
        }
      }
    }
    return false;
  }
}
