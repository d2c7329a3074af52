package dev.substring;

import dev.substring.index.Cancellation;
import dev.substring.index.Docs;
import dev.substring.index.PackedField;
import dev.substring.index.SearchPlan;
import dev.substring.index.SegmentSearch;
import dev.substring.index.SegmentSearch.Demand;
import dev.substring.index.SegmentText;
import dev.substring.index.ShimWeight;
import dev.substring.packed.PackedText;
import dev.substring.scan.WorkMeter;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.LeafCollector;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** Connects a {@link SubstringQuery} to a searcher. */
final class SubstringWeight extends ShimWeight {
  private final SubstringQuery query;

  /** It keeps the automata alive, which a rewritten query does not. */
  private final SearchPlan plan;

  private final IndexSearcher searcher;
  private final ScoreMode scoreMode;
  private final float boost;

  SubstringWeight(SubstringQuery query, IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    super(query);
    this.query = query;
    this.plan = query.plan();
    this.searcher = searcher;
    this.scoreMode = scoreMode;
    this.boost = boost;
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
    Supplier supplier = new Supplier(segment);
    return plan.mayReadManyTerms() || !supplier.quick().isEmpty() ? supplier : null;
  }

  /** Puts off reading many terms until it is known that no far cheaper clause leads. */
  private final class Supplier extends ShimSupplier {
    private final LeafReaderContext segment;
    private final boolean ranks = query.isScored() && scoreMode.needsScores();
    private final WorkMeter work = new WorkMeter();
    private final SegmentText texts;
    private @Nullable SegmentSearch quick;

    Supplier(LeafReaderContext segment) throws IOException {
      this.segment = segment;
      this.texts = query.texts(segment, PackedText.Blocks.REUSED, work);
    }

    @Override
    public Scorer get(long leadCost) throws IOException {
      return scorer(open(Demand.of(leadCost, segment.reader().maxDoc())));
    }

    /** No other clause is in the way, so a scan may run on to the end of each range. */
    @Override
    public BulkScorer bulkScorer() throws IOException {
      SegmentSearch search = open(Demand.MANY);
      BulkScorer collecting = new DefaultBulkScorer(scorer(search));
      return new BulkScorer() {
        @Override
        public int score(LeafCollector collector, @Nullable Bits accepted, int min, int max)
            throws IOException {
          search.scanAheadTo(max);
          return collecting.score(collector, accepted, min, max);
        }

        @Override
        public long cost() {
          return collecting.cost();
        }
      };
    }

    private SegmentSearch open(Demand demand) throws IOException {
      return plan.mayReadManyTerms() && demand != Demand.FEW
          ? SegmentSearch.open(plan, texts, ranks, demand, work)
          : quick();
    }

    private Scorer scorer(SegmentSearch search) {
      search.scanPages();
      // Lucene does not expect a timeout before it has the scorer.
      work.cancelWith(new Cancellation(searcher, segment.reader(), true));
      return new SubstringScorer(
          SubstringWeight.this,
          search,
          ranks,
          maxTypos(),
          scoreMode == ScoreMode.TOP_SCORES,
          boost);
    }

    @Override
    public long cost() {
      try {
        return quick().approximation().cost();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private SegmentSearch quick() throws IOException {
      if (quick == null) {
        quick =
            SegmentSearch.open(
                plan, texts, ranks, plan.mayReadManyTerms() ? Demand.FEW : Demand.MANY, work);
      }
      return quick;
    }
  }

  @Override
  public int count(LeafReaderContext segment) throws IOException {
    WorkMeter work = new WorkMeter();
    return plan.isOneGram()
        ? SegmentSearch.count(plan, query.texts(segment, PackedText.Blocks.REUSED, work), work)
        : -1;
  }

  @Override
  public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
    WorkMeter work = new WorkMeter(new Cancellation(searcher, segment.reader(), false));
    SegmentText texts = query.texts(segment, PackedText.Blocks.REUSED, work);
    SegmentSearch search = SegmentSearch.open(plan, texts, query.isScored(), Demand.FEW, work);
    String cause = texts.whyScanned(doc);
    String name = query + (cause == null ? "" : " (scanned whole: " + cause + ")");
    if (!Docs.has(search.approximation(), doc) || !search.matches()) {
      return Explanation.noMatch("no match of " + name);
    }
    if (!query.isScored()) {
      return Explanation.match(boost, "constant score of " + name);
    }
    int length = search.text().length();
    Explanation score =
        Explanation.match(
            SubstringQuery.score(search.matchCount(), length),
            "frequency, computed as SubstringQuery.score(matches, length) from:",
            Explanation.match(search.matchCount(), "matches in the field"),
            Explanation.match(length, "length of the field in UTF-16 units"));
    if (maxTypos() > 0) {
      score =
          Explanation.match(
              SubstringQuery.score(search.matchCount(), length, search.fewestTypos(), maxTypos()),
              "closeness, computed as (allowed - fewest + frequency) / (allowed + 1) from:",
              Explanation.match(maxTypos(), "typos allowed"),
              Explanation.match(search.fewestTypos(), "fewest typos in a match"),
              score);
    }
    return Explanation.match(
        boost * score.getValue().floatValue(),
        "score of " + name + ", product of:",
        Explanation.match(boost, "boost"),
        score);
  }

  private int maxTypos() {
    return query.pattern().maxTypos().orElse(0);
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext segment, int doc) throws IOException {
    HighlighterView view = HighlighterView.of(segment.reader(), query.field(), doc);
    if (view == null) {
      return matches(segment, doc, null);
    }
    if (!view.hasIndex()) {
      // There is no text to decide by. "No match" would cost a conjunction its other highlights.
      return MatchesUtils.MATCH_WITH_NO_TERMS;
    }
    LeafReaderContext beneath = view.reader.getContext();
    Matches marks = view.showsField() ? matches(beneath, doc, view) : null;
    return marks == null && cursor(beneath, doc).next() ? MatchesUtils.MATCH_WITH_NO_TERMS : marks;
  }

  private @Nullable Matches matches(
      LeafReaderContext segment, int doc, @Nullable HighlighterView view) throws IOException {
    return MatchesUtils.forField(
        query.field(), () -> OffsetsIterator.of(query, cursor(segment, doc), view));
  }

  private MatchCursor cursor(LeafReaderContext segment, int doc) throws IOException {
    return new MatchReader(searcher, query).cursor(segment, doc);
  }

  /**
   * The cache scans outside the reach of the searcher's timeout, which could not stop it there. And
   * a query that was not rewritten would pin its automata.
   */
  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    return Cancellation.timeoutOf(searcher) == null
        && !query.holdsAutomata()
        && DocValues.isCacheable(segment, PackedField.luceneName(query.field()))
        && query.source().isCacheable(segment, query.field());
  }
}
