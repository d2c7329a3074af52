package dev.substring.cli.output;

import dev.substring.InvalidPatternException;
import dev.substring.MatchCursor;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.cli.input.IdFilter;
import dev.substring.cli.input.Label;
import dev.substring.cli.system.Failure;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search or a scan is asked for. A <i>result</i> is a match, or a document if only ids are
 * wanted.
 *
 * @param required patterns that must each have a match in a document, for it to count
 * @param field the one JSON field to search, or null for all text
 * @param countOnly whether to print only how many results there are
 * @param rank whether the best documents come first
 * @param limit the most results to give
 */
public record Request(
    SubstringPattern pattern,
    List<SubstringPattern> required,
    IdFilter filter,
    @Nullable String field,
    Format format,
    boolean countOnly,
    Listing listing,
    boolean rank,
    long limit) {

  public static final long NO_LIMIT = Long.MAX_VALUE;

  /** What the results are. */
  public enum Listing {
    MATCHES,
    DOCUMENTS,
    DOCUMENTS_WITHOUT
  }

  /** Gives the matches in one document of one of the {@link #required} patterns. */
  public interface Cursors {
    MatchCursor of(int required) throws IOException;
  }

  /** A count of the same as loose text; null if it is loose already, or cannot be. */
  public @Nullable Request loosely() {
    if (pattern.kind() != SubstringPattern.Kind.LITERAL || pattern.matchesLooseText()) {
      return null;
    }
    try {
      List<SubstringPattern> each = required.stream().map(SubstringPattern::looseText).toList();
      return new Request(
          pattern.looseText(), each, filter, field, format, true, Listing.DOCUMENTS, false, 1);
    } catch (InvalidPatternException refused) {
      return null;
    }
  }

  public boolean idsOnly() {
    return listing != Listing.MATCHES;
  }

  public boolean hasRequired(Label label, Cursors cursors) throws IOException {
    for (int i = 0; i < required.size(); i++) {
      MatchCursor cursor = cursors.of(i);
      do {
        if (!cursor.next()) {
          return false;
        }
      } while (!searches(label, cursor));
    }
    return true;
  }

  /** Whether the match of a cursor over one document counts. */
  public boolean searches(Label label, MatchCursor cursor) throws IOException {
    return searches(label, label.fields().isEmpty() ? 0 : cursor.value());
  }

  /** How well a document ranks. The length is in UTF-16 units. */
  public float score(long matches, long length, int fewestTypos) {
    return SubstringQuery.score(matches, length, fewestTypos, pattern.maxTypos().orElse(0));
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
