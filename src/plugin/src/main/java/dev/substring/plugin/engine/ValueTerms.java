package dev.substring.plugin.engine;

import dev.substring.plugin.field.SortedValues;
import dev.substring.plugin.query.StockQueries;
import dev.substring.plugin.shard.Comparison;
import dev.substring.shared.Likeness;
import java.io.IOException;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.CompiledAutomaton;
import org.jspecify.annotations.Nullable;

/**
 * The terms that a {@code keyword} field would have in one segment, worked out from the text of a
 * {@code substring} field when they are asked for. The statistics read no text, because the hosts
 * ask for them routinely, so only the number of documents is exact.
 */
final class ValueTerms extends Terms {
  private final LeafReader segment;
  private final String field;
  private final Comparison comparison;
  final LongConsumer breaker;

  ValueTerms(LeafReader segment, String field, Comparison comparison, LongConsumer breaker) {
    this.segment = segment;
    this.field = field;
    this.comparison = comparison;
    this.breaker = breaker;
  }

  @Override
  public TermsEnum iterator() {
    return new ValueTermsEnum(this, StockQueries::exists, term -> true, null);
  }

  @Override
  public TermsEnum intersect(CompiledAutomaton compiled, @Nullable BytesRef after) {
    if (compiled.automaton == null) {
      throw refusal("a query whose automaton is not deterministic");
    }
    String prefix = RequiredBytes.prefix(compiled);
    if (prefix != null) {
      Likeness likeness = comparison.likeness();
      String key = likeness.key(prefix);
      return new ValueTermsEnum(
          this,
          queries -> queries.prefix(prefix, false),
          term -> likeness.key(term.utf8ToString()).startsWith(key),
          after);
    } else if (comparison.ignoresAny()) {
      // The automaton cannot be widened to ignore case or accents: a widened [^a] would match an a.
      throw refusal("a pattern that ignores case or accents");
    }
    String infix = RequiredBytes.infix(compiled.automaton).replaceAll("[*?\\\\]", "\\\\$0");
    return new ValueTermsEnum(
        this,
        queries -> queries.wildcard("*" + infix + "*", false),
        term -> compiled.runAutomaton.run(term.bytes, term.offset, term.length),
        after);
  }

  private IllegalArgumentException refusal(String what) {
    return new IllegalArgumentException(
        "the substring field ["
            + field
            + "] cannot run "
            + what
            + " on its terms; use a [wildcard], [regexp] or [fuzzy] query here");
  }

  /**
   * The documents that a {@link StockQueries} query on the field finds, including deleted
   * documents.
   */
  DocIdSetIterator find(Function<StockQueries, Query> query) throws IOException {
    IndexSearcher searcher = new IndexSearcher(segment);
    searcher.setQueryCache(null);
    Query rewritten = searcher.rewrite(query.apply(StockQueries.ofTerms(field, comparison, null)));
    Scorer scorer =
        searcher
            .createWeight(rewritten, ScoreMode.COMPLETE_NO_SCORES, 1)
            .scorer(segment.getContext());
    return scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
  }

  SortedValues values() throws IOException {
    return new SortedValues(segment.getContext(), field, comparison, breaker);
  }

  /** Claims many terms, because OpenSearch counts the terms of a field with few by walking them. */
  @Override
  public long size() {
    return Integer.MAX_VALUE;
  }

  /** Null, which the hosts read as unknown. They ask in every search that sorts by the field. */
  @Override
  public @Nullable BytesRef getMin() {
    return null;
  }

  @Override
  public @Nullable BytesRef getMax() {
    return null;
  }

  @Override
  public int getDocCount() throws IOException {
    return (int) DocValues.getNumeric(segment, field).cost();
  }

  /** More than the document count, or Lucene would assume that each document has only one term. */
  @Override
  public long getSumDocFreq() throws IOException {
    return getDocCount() + 1L;
  }

  @Override
  public long getSumTotalTermFreq() throws IOException {
    return getSumDocFreq();
  }

  @Override
  public boolean hasFreqs() {
    return false;
  }

  @Override
  public boolean hasOffsets() {
    return false;
  }

  @Override
  public boolean hasPositions() {
    return false;
  }

  @Override
  public boolean hasPayloads() {
    return false;
  }
}
