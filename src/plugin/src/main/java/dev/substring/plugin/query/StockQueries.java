package dev.substring.plugin.query;

import dev.substring.InvalidPatternException;
import dev.substring.SubstringField;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.plugin.field.FieldText;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.RequestBudget;
import dev.substring.plugin.shard.Shard;
import dev.substring.shared.Likeness;
import dev.substring.shared.base.Stars;
import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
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

/**
 * The hosts' own queries on a {@code substring} field, with their meaning on a keyword field. They
 * throw only where a keyword field would too. A limit of the plugin's own gives a {@link Refusal}.
 */
public final class StockQueries {
  /** A longer term is compared as a string, which needs no automaton and has no limit. */
  private static final int MAX_REGEX_TERM = 256;

  /** How far up the stack {@link #countsForABucket} looks, which bounds its cost per term. */
  private static final int MAX_CALLERS = 24;

  private final String field;
  private final Comparison comparison;
  private final @Nullable Shard shard;
  private final RequestBudget budget;

  /** Whether query text still has to be normalized. False if a parser has already done that. */
  private final boolean normalizes;

  /**
   * The queries on one field in one request. A host may ask for a term query outside any request,
   * with a null shard.
   */
  public StockQueries(String field, Comparison comparison, @Nullable Shard shard) {
    this(field, comparison, shard, true);
  }

  /** For terms that a parser has made, which are normalized already. */
  public static StockQueries ofTerms(String field, Comparison comparison, @Nullable Shard shard) {
    return new StockQueries(field, comparison, shard, false);
  }

  private StockQueries(
      String field, Comparison comparison, @Nullable Shard shard, boolean normalizes) {
    this.field = field;
    this.comparison = comparison;
    this.shard = shard;
    this.budget = shard == null ? RequestBudget.of(null) : shard.budget();
    this.normalizes = normalizes;
    budget.noteComparison(field, comparison);
  }

  /** Documents with a value. */
  public Query exists() {
    return SubstringField.ownerOf(field).isPresent()
        ? new MatchNoDocsQuery("the field [" + field + "] is internal")
        : new FieldExistsQuery(field);
  }

  /** Documents with a value equal to this one. */
  public Query term(Object value, boolean ignoreCase) {
    if (comparison.ignoresAny() && countsForABucket()) {
      Comparison asInBuckets = new Comparison(comparison.lowercase(), Likeness.EXACT);
      return new StockQueries(field, asInBuckets, shard).term(value, ignoreCase);
    }
    String term = text(value);
    return folds() || (term.length() > MAX_REGEX_TERM && !ignoreCase)
        ? terms(List.of(term))
        : exactly(new WholeValue(comparison).text(term, ignoreCase));
  }

  /**
   * Whether the caller is {@code significant_terms}, which counts a bucket's value in the whole
   * shard with a term query. Only the call stack reveals that. {@code FieldOptionsIT} fails if the
   * class name below changes.
   */
  private static boolean countsForABucket() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .limit(MAX_CALLERS)
                    .anyMatch(frame -> frame.getClassName().endsWith(".SignificanceLookup")));
  }

  /** Documents with one of these values. */
  public Query terms(Collection<?> values) {
    Set<String> terms = values.stream().map(this::key).collect(Collectors.toSet());
    if (terms.isEmpty()) {
      return new MatchNoDocsQuery("no terms");
    }
    return narrowedBy(terms, new ValueTest.OneOf(terms));
  }

  /**
   * A query for the values that pass a test. The key of each such value must contain one of {@code
   * keys}.
   */
  private Query narrowedBy(Set<String> keys, ValueTest test) {
    return orRefusal(
        () -> {
          budget.charge(test.ramBytes());
          return clause(TermParts.pattern(keys, comparison), test);
        });
  }

  /** Documents with a value that starts with the prefix. */
  public Query prefix(String prefix, boolean ignoreCase) {
    if (folds()) {
      return narrowedBy(Set.of(key(prefix)), new ValueTest.StartsWith(key(prefix)));
    }
    return exactly(new WholeValue(comparison).text(text(prefix), ignoreCase).anyRun());
  }

  /**
   * Documents with a value that matches a wildcard. As in the hosts, an escaped letter keeps its
   * case, a final backslash stands for itself, and an empty wildcard matches nothing. The caller
   * normalizes the wildcard, because each host does that differently.
   */
  public Query wildcard(String wildcard, boolean ignoreCase) {
    if (wildcard.isEmpty()) {
      return new MatchNoDocsQuery("an empty wildcard");
    } else if (folds()) {
      String literal = Stars.literalIn(wildcard);
      return literal == null || key(literal).isEmpty()
          ? byCharacters().wildcard(wildcard, ignoreCase)
          : orRefusal(
              () -> clause(comparison.likeness().applyTo(SubstringPattern.literal(literal)), null));
    }
    WholeValue value = new WholeValue(comparison);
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

  private boolean folds() {
    return comparison.likeness().fold();
  }

  /** These queries without folding, which only terms, prefixes and literals support. */
  private StockQueries byCharacters() {
    return new StockQueries(field, comparison.byCharacters(), shard, normalizes);
  }

  /** A regexp in Lucene's dialect, with the flags and the limit of Lucene's own query. */
  public Query regexp(String given, int syntaxFlags, int matchFlags, int maxStates) {
    if (folds()) {
      return byCharacters().regexp(given, syntaxFlags, matchFlags, maxStates);
    }
    // Compose the regexp as keys are composed, so that a Hangul syllable is one character.
    String regexp =
        comparison.likeness().ignoreAccents()
            ? Normalizer.normalize(text(given), Normalizer.Form.NFC)
            : text(given);
    RegExp parsed = new RegExp(regexp, syntaxFlags, matchFlags);
    return orRefusal(
        () -> {
          HostRegexp host = new HostRegexp(parsed, comparison);
          SubstringPattern narrowing;
          try {
            narrowing = host.translation.toPattern();
            if (host.isExact()) {
              return narrowing == null ? exists() : clause(narrowing, null);
            }
          } catch (InvalidPatternException overLimit) {
            // The regexp is over the library's limits, but Lucene may still accept it.
            narrowing = null;
          }
          HostRegexp.checkSizeInLucene(parsed);
          Automaton automaton =
              comparison.ignoresAny()
                  ? new KeyAutomaton(comparison.likeness(), maxStates).of(parsed)
                  : new RegexpQuery(new Term(field, regexp), syntaxFlags, matchFlags, maxStates)
                      .getAutomaton();
          return accepted(narrowing, "/" + regexp + "/", automaton);
        });
  }

  /** Documents with a value in a range. A null bound leaves that end open. */
  public Query range(
      @Nullable Object lower, @Nullable Object upper, boolean withLower, boolean withUpper) {
    if (folds()) {
      return byCharacters().range(lower, upper, withLower, withUpper);
    }
    checkScanAllowed("range");
    return orRefusal(
        () ->
            clause(null, new ValueTest.Between(bytes(lower), bytes(upper), withLower, withUpper)));
  }

  /**
   * Documents with a value a few edits from the term. {@code fuzziness} gives the number of edits
   * for the term, and the first {@code prefixLength} code points must match exactly.
   */
  public Query fuzzy(
      Object value, ToIntFunction<String> fuzziness, int prefixLength, boolean transpositions) {
    if (folds()) {
      return byCharacters().fuzzy(value, fuzziness, prefixLength, transpositions);
    }
    checkScanAllowed("fuzzy");
    String term = key(value);
    int edits = fuzziness.applyAsInt(term);
    if (edits < 0 || edits > LevenshteinAutomata.MAXIMUM_SUPPORTED_DISTANCE || prefixLength < 0) {
      throw new IllegalArgumentException(
          "[fuzzy] needs 0 to 2 edits and a [prefix_length] of 0 or more");
    }

    if (term.length() > MAX_REGEX_TERM) {
      return new Refusal(
          "[fuzzy] on a substring field has a limit of " + MAX_REGEX_TERM + " characters");
    }
    String prefix = TermParts.head(term, prefixLength);
    Automaton automaton =
        new LevenshteinAutomata(term.substring(prefix.length()), transpositions)
            .toAutomaton(edits, prefix);

    WholeValue start = new WholeValue(comparison).text(prefix, false).anyRun();
    return orRefusal(() -> accepted(start.toPattern(), term + "~" + edits, automaton));
  }

  /** Documents with a value that an automaton accepts. Only the normalizer applies. */
  public Query automaton(Automaton automaton, String description) {
    StockQueries exact =
        new StockQueries(field, new Comparison(comparison.lowercase(), Likeness.EXACT), shard);
    return orRefusal(() -> exact.accepted(null, description, automaton));
  }

  private void checkScanAllowed(String query) {
    if (shard != null && !shard.allowsExpensiveQueries()) {
      throw new IllegalArgumentException(
          "["
              + query
              + "] would scan the substring field ["
              + field
              + "], and [search.allow_expensive_queries] is false");
    }
  }

  private Query accepted(@Nullable SubstringPattern narrowing, String origin, Automaton automaton) {
    Automaton deterministic =
        Operations.determinize(automaton, Operations.DEFAULT_DETERMINIZE_WORK_LIMIT);
    return Operations.isEmpty(deterministic)
        ? new MatchNoDocsQuery(origin + " accepts nothing")
        : clause(narrowing, ValueTest.Accepted.by(origin, deterministic, budget));
  }

  private Query exactly(WholeValue value) {
    return orRefusal(
        () -> {
          SubstringPattern pattern = value.toPattern();
          return pattern == null ? exists() : clause(pattern, null);
        });
  }

  private static Query orRefusal(Supplier<Query> query) {
    try {
      return query.get();
    } catch (IllegalArgumentException overLimit) {
      return new Refusal(String.valueOf(overLimit.getMessage()));
    }
  }

  private Query clause(@Nullable SubstringPattern pattern, @Nullable ValueTest test) {
    FieldText text = FieldText.indexed(field);
    SubstringQuery query =
        pattern == null
            ? null
            : budget.admit(new SubstringQuery(field, pattern).withSource(text.matching()));
    return new Clause(
        shard,
        text,
        query,
        test == null || comparison.equals(Comparison.EXACT)
            ? test
            : new ValueTest.OnKey(comparison, test),
        null);
  }

  /** A value that the host gives for a query, as a keyword field would look it up. */
  private String text(Object value) {
    String text = value instanceof BytesRef bytes ? bytes.utf8ToString() : value.toString();
    return normalizes ? comparison.normalize(text) : text;
  }

  private String key(Object value) {
    return comparison.likeness().key(text(value));
  }

  private @Nullable BytesRef bytes(@Nullable Object value) {
    return value == null ? null : new BytesRef(key(value));
  }
}
