package dev.substring.plugin;

import dev.substring.InvalidPatternException;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.RegexpQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.LevenshteinAutomata;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.RegExp;
import org.jspecify.annotations.Nullable;

/** The hosts' own queries on a {@code substring} field, with their meaning on a keyword field. */
public final class StockQueries {
  /** So much of a term is looked for; more would narrow no further. */
  private static final int NARROWING_CODE_POINTS = 64;

  /** A longer term is compared as a string, which needs no automaton and has no limit. */
  private static final int MAX_REGEX_TERM = 256;

  private final String field;
  private final RequestBudget budget;

  /** The queries on one field in one request. */
  public StockQueries(String field, RequestBudget budget) {
    this.field = field;
    this.budget = budget;
  }

  /** A value that the host gives for a query, as text. */
  public static String text(Object value) {
    return value instanceof BytesRef bytes ? bytes.utf8ToString() : value.toString();
  }

  /** Refuses a query that has to read every value, unless the host allows that. */
  public StockQueries scanning(String query, boolean allowed) {
    if (!allowed) {
      throw new IllegalArgumentException(
          "["
              + query
              + "] would scan the substring field ["
              + field
              + "], and [search.allow_expensive_queries] is false");
    }
    return this;
  }

  /** Documents with a value. */
  public Query exists() {
    return new FieldExistsQuery(field);
  }

  /** Documents with this very value. */
  public Query term(Object value, boolean ignoreCase) {
    String term = text(value);
    return term.length() > MAX_REGEX_TERM && !ignoreCase
        ? terms(List.of(term))
        : exactly(new WholeValue().text(term, ignoreCase));
  }

  /** Documents with one of these values. */
  public Query terms(Collection<?> values) {
    Set<String> terms = values.stream().map(StockQueries::text).collect(Collectors.toSet());
    if (terms.isEmpty()) {
      return new MatchNoDocsQuery("no terms");
    }
    ValueTest test = new ValueTest.OneOf(terms);
    budget.charge(test.ramBytes());
    SubstringQuery narrowing = null;
    if (!terms.contains("")) {
      List<String> heads = terms.stream().map(StockQueries::head).distinct().sorted().toList();
      narrowing = FieldText.indexed(field).positions(SubstringPattern.anyOf(heads));
      budget.admit(narrowing, heads.stream().mapToLong(String::length).sum(), Long.MAX_VALUE);
    }
    return clause(narrowing, test);
  }

  /** Documents with a value that starts so. */
  public Query prefix(String prefix, boolean ignoreCase) {
    return exactly(new WholeValue().text(prefix, ignoreCase).anyRun());
  }

  /**
   * In the hosts an escaped letter keeps its case, a final backslash stands for itself, and an
   * empty wildcard matches nothing.
   */
  public Query wildcard(String wildcard, boolean ignoreCase) {
    if (wildcard.isEmpty()) {
      return new MatchNoDocsQuery("an empty wildcard");
    }
    WholeValue value = new WholeValue();
    int[] codePoints = wildcard.codePoints().toArray();
    int at = 0;
    while (at < codePoints.length) {
      int codePoint = codePoints[at++];
      if (codePoint == '*') {
        value.anyRun();
      } else if (codePoint == '?') {
        value.regex(".");
      } else if (codePoint == '\\' && at < codePoints.length) {
        value.character(codePoints[at++], false);
      } else {
        value.character(codePoint, ignoreCase);
      }
    }
    return exactly(value);
  }

  /** A regexp in Lucene's dialect, with the flags and the limit of Lucene's own query. */
  public Query regexp(String regexp, int syntaxFlags, int matchFlags, int maxStates) {
    HostRegexp host = new HostRegexp(new RegExp(regexp, syntaxFlags, matchFlags));
    SubstringQuery narrowing;
    try {
      if (host.isExact()) {
        return exactly(host.translation);
      }
      narrowing = host.translation.toQuery(field, budget);
    } catch (InvalidPatternException overLimit) {
      // Lucene has limits of its own, and may still take it.
      narrowing = null;
    }
    Automaton automaton =
        new RegexpQuery(new Term(field, regexp), syntaxFlags, matchFlags, maxStates).getAutomaton();
    return accepted(narrowing, "/" + regexp + "/", automaton);
  }

  /** Documents with a value in a range. A null bound is none. */
  public Query range(
      @Nullable Object lower, @Nullable Object upper, boolean withLower, boolean withUpper) {
    return clause(null, new ValueTest.Between(bytes(lower), bytes(upper), withLower, withUpper));
  }

  /** Documents with a value within so many edits, after a prefix that has none. */
  public Query fuzzy(String term, int edits, int prefixLength, boolean transpositions) {
    if (edits < 0 || edits > LevenshteinAutomata.MAXIMUM_SUPPORTED_DISTANCE || prefixLength < 0) {
      throw new IllegalArgumentException(
          "[fuzzy] needs 0 to 2 edits and a [prefix_length] of 0 or more");
    }
    if (term.length() > MAX_REGEX_TERM) {
      throw new IllegalArgumentException(
          "[fuzzy] on a substring field has a limit of " + MAX_REGEX_TERM + " characters");
    }
    String prefix = head(term, prefixLength);
    Automaton automaton =
        new LevenshteinAutomata(term.substring(prefix.length()), transpositions)
            .toAutomaton(edits, prefix);
    SubstringQuery narrowing = new WholeValue().text(prefix, false).anyRun().toQuery(field, budget);
    return accepted(narrowing, term + "~" + edits, automaton);
  }

  private Query accepted(@Nullable SubstringQuery narrowing, String origin, Automaton automaton) {
    Automaton deterministic =
        Operations.determinize(automaton, Operations.DEFAULT_DETERMINIZE_WORK_LIMIT);
    return Operations.isEmpty(deterministic)
        ? new MatchNoDocsQuery(origin + " accepts nothing")
        : clause(narrowing, ValueTest.Accepted.by(origin, deterministic, budget));
  }

  private Query exactly(WholeValue value) {
    SubstringQuery query = value.toQuery(field, budget);
    return query == null ? exists() : clause(query, null);
  }

  private Query clause(@Nullable SubstringQuery query, @Nullable ValueTest test) {
    return new Clause(FieldText.indexed(field), query, test);
  }

  private static @Nullable BytesRef bytes(@Nullable Object value) {
    return value == null ? null : new BytesRef(text(value));
  }

  private static String head(String text) {
    return head(text, NARROWING_CODE_POINTS);
  }

  private static String head(String text, int codePoints) {
    int kept = Math.min(codePoints, text.codePointCount(0, text.length()));
    return text.substring(0, text.offsetByCodePoints(0, kept));
  }
}
