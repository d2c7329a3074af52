package dev.substring.plugin.query;

import dev.substring.MatchCursor;
import dev.substring.MatchReader;
import dev.substring.SubstringQuery;
import dev.substring.TextSource;
import dev.substring.plugin.field.SortedValues;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.Shard;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TwoPhaseIterator;

/** The distinct texts that a pattern matches in each document, as if they were a field's values. */
public final class MatchedTexts implements SortedValues.Opener {
  /** The heap overhead of a text, in a set and then as a value, besides its characters. */
  private static final int BYTES_PER_TEXT = 160;

  private static final int BYTES_PER_CHAR = 5;

  private final Clause clause;
  private final Shard shard;
  private final SubstringQuery query;
  private final String group;
  private final Comparison comparison;

  private MatchedTexts(Clause clause, String group) {
    this.clause = clause;
    this.group = group;
    shard = Objects.requireNonNull(clause.shard);
    query =
        shard.budget().grantTables(clause.text.positions(Objects.requireNonNull(clause.pattern())));
    comparison = Objects.requireNonNull(shard.field(clause.text.field())).comparison();
  }

  /**
   * {@code built} is the request's query as the host built it. It has no clause if the field is
   * unmapped.
   */
  public static SortedValues.Opener of(TermsRequest request, Query built) {
    List<Clause> clauses = Clause.within(built);
    return clauses.isEmpty()
        ? (segment, breaker) -> new SortedValues(doc -> List.of(), Comparison.EXACT, breaker)
        : new MatchedTexts(clauses.get(0), request.group);
  }

  @Override
  public SortedValues open(LeafReaderContext segment, LongConsumer breaker) throws IOException {
    IndexSearcher searcher = Objects.requireNonNull(shard.searcher());
    Scorer scorer =
        clause.text.isIn(segment)
            ? query.createWeight(searcher, ScoreMode.COMPLETE_NO_SCORES, 1).scorer(segment)
            : null;
    return new SortedValues(
        scorer == null ? doc -> List.of() : new InSegment(searcher, segment, scorer, breaker),
        comparison,
        breaker);
  }

  private final class InSegment implements TextSource.Values {
    private final MatchReader matches;
    private final int docBase;
    private final DocIdSetIterator candidates;
    private final LongConsumer breaker;
    private int lastAsked = -1;

    InSegment(
        IndexSearcher searcher, LeafReaderContext segment, Scorer scorer, LongConsumer breaker) {
      this.breaker = breaker;
      matches = new MatchReader(searcher, query);
      docBase = segment.docBase;
      TwoPhaseIterator twoPhase = scorer.twoPhaseIterator();
      candidates = twoPhase == null ? scorer.iterator() : twoPhase.approximation();
    }

    @Override
    public List<String> get(int doc) throws IOException {
      if (doc >= lastAsked) {
        lastAsked = doc;
        if ((candidates.docID() < doc ? candidates.advance(doc) : candidates.docID()) != doc) {
          return List.of();
        }
      }
      Set<String> texts = new HashSet<>();
      long held = 0;
      long checked = 0;
      for (MatchCursor cursor = matches.cursor(docBase + doc); cursor.next(); ) {
        String text = cursor.group(group);
        if (text != null && texts.add(text)) {
          held += BYTES_PER_TEXT + (long) BYTES_PER_CHAR * text.length();
          if (held - checked >= SortedValues.BYTES_BETWEEN_CHECKS) {
            breaker.accept(held);
            checked = held;
          }
        }
      }
      return List.copyOf(texts);
    }
  }
}
