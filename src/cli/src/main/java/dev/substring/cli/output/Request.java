package dev.substring.cli.output;

import dev.substring.InvalidPatternException;
import dev.substring.MatchCursor;
import dev.substring.SubstringPattern;
import dev.substring.cli.input.IdFilter;
import dev.substring.cli.input.Label;
import dev.substring.cli.system.Failure;
import dev.substring.shared.base.Scoring;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a search or a scan is asked for.
 *
 * @param field the one JSON field to search, or null for all text
 * @param group the name or number of the group to show, or null. Matches without that group are
 *     left out
 * @param countOnly whether to print only how many results there are
 * @param rank whether the best documents come first
 * @param limit the most results to give
 */
public record Request(
    Sought sought,
    IdFilter filter,
    @Nullable String field,
    @Nullable String group,
    Format format,
    boolean countOnly,
    Listing listing,
    boolean rank,
    long limit) {

  public static final long NO_LIMIT = Long.MAX_VALUE;

  /** What the <i>results</i> are. */
  public enum Listing {
    MATCHES("match"),
    /** The lines on which a match starts. */
    LINES("line"),
    /** Matches, in any order. */
    KEYS("match"),
    DOCUMENTS("document"),
    DOCUMENTS_WITHOUT("document");

    final String noun;

    Listing(String noun) {
      this.noun = noun;
    }
  }

  /**
   * Gives a pattern's matches in one document. A cursor is valid until the next call for the same
   * pattern.
   */
  public interface Cursors {
    MatchCursor of(SubstringPattern pattern) throws IOException;
  }

  public SubstringPattern pattern() {
    return sought.pattern();
  }

  /**
   * A request that tests whether the pattern matches as loose text; null if the pattern is loose
   * already, or cannot be.
   */
  public @Nullable Request loosely() {
    return pattern().matchesLooseText() ? null : probe(SubstringPattern::looseText);
  }

  /** As {@link #loosely}, but with folding. */
  public @Nullable Request folded() {
    return pattern().folds() ? null : probe(SubstringPattern::fold);
  }

  /**
   * A request that tests whether the pattern matches when written with JSON's Unicode escapes; null
   * if it would need none.
   */
  public @Nullable Request escaped() {
    return pattern().texts().stream().allMatch(text -> escaped(text).equals(text))
        ? null
        : probe(
            one ->
                SubstringPattern.anyOf(one.texts().stream().map(text -> escaped(text)).toList())
                    .ignoreCase());
  }

  private static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    text.chars()
        .forEach(c -> out.append(c > 0x7F ? "\\u%04x".formatted(c) : Character.toString(c)));
    return out.toString();
  }

  private @Nullable Request probe(UnaryOperator<SubstringPattern> change) {
    try {
      return pattern().kind() != SubstringPattern.Kind.LITERAL
          ? null
          : new Request(
              sought.with(change),
              filter,
              field,
              null,
              new OffsetsFormat(),
              true,
              Listing.DOCUMENTS,
              false,
              1);
    } catch (InvalidPatternException refused) {
      return null;
    }
  }

  public boolean idsOnly() {
    return listing == Listing.DOCUMENTS || listing == Listing.DOCUMENTS_WITHOUT;
  }

  /** Whether the results must come in the order of their documents. */
  public boolean isOrdered() {
    return !countOnly && listing != Listing.KEYS;
  }

  /** A document's matches, positioned on the first; null if the document does not match. */
  public @Nullable Matches firstMatch(Label label, Cursors cursors) throws IOException {
    for (SubstringPattern pattern : sought.required) {
      if (!find(label, cursors.of(pattern))) {
        return null;
      }
    }
    if (!sought.spansValues() || label.fields().isEmpty()) {
      MatchCursor cursor = cursors.of(sought.patternFor(label));
      return cursor.next() ? new Matches(cursor) : null;
    }
    for (SubstringPattern pattern : sought.excluded) {
      if (find(label, cursors.of(pattern))) {
        return null;
      }
    }
    Matches all = null;
    int firstPattern = 0;
    for (SubstringPattern part : sought.parts) {
      MatchCursor cursor = cursors.of(part);
      if (!find(label, cursor)) {
        return null;
      } else if (all == null) {
        all = new Matches(cursor);
      } else {
        all.add(cursor, firstPattern);
      }
      firstPattern += part.texts().size();
    }
    return all;
  }

  /** Moves a cursor to its first match in a value that is searched. */
  private boolean find(Label label, MatchCursor cursor) throws IOException {
    while (cursor.next()) {
      if (searches(label, cursor)) {
        return true;
      }
    }
    return false;
  }

  /** The number of the group to show, or -1 if that group took no part in the match. */
  int groupOf(int pattern, MatchCursor cursor) throws IOException {
    if (group == null) {
      return 0;
    }
    List<String> names = sought.groupNames(pattern);
    for (int number = 1; number <= names.size(); number++) {
      if (Sought.isNamed(names, number, group) && cursor.start(number) >= 0) {
        return number;
      }
    }
    return -1;
  }

  /**
   * Whether a cursor's current match is in a value that is searched. The cursor covers one
   * document.
   */
  public boolean searches(Label label, MatchCursor cursor) throws IOException {
    return searches(label, label.fields().isEmpty() ? 0 : cursor.value());
  }

  /** How well a document ranks. The length is in UTF-16 units. */
  public float score(long matches, long length, int fewestTypos) {
    return Scoring.byCount(matches, length, fewestTypos, pattern().maxTypos().orElse(0));
  }

  /** The error when no document has the field: a misspelt name must not pass for no matches. */
  public Failure unknownField() {
    return new Failure("no JSON record has text in the field " + field);
  }

  /** Whether matches in one of a document's values count. */
  public boolean searches(Label label, int value) {
    return field == null ? value < label.firstNumber() : covers(label.field(value));
  }

  /** Whether a path is the field that is searched, or lies in it. */
  public boolean covers(@Nullable String path) {
    return field != null
        && path != null
        && path.startsWith(field)
        && (path.length() == field.length() || path.charAt(field.length()) == '.');
  }
}
