package dev.substring.search;

import dev.substring.compat.ShimWeight;
import dev.substring.plan.QueryPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.shared.base.Scoring;
import dev.substring.source.Demand;
import dev.substring.source.Docs;
import dev.substring.source.Goal;
import dev.substring.text.Blocks;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Matches;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.MatchesUtils;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;

/** Runs a plan for one of Lucene's searchers, segment by segment. */
public final class SearchWeight extends ShimWeight {
  private final IndexSearcher searcher;
  private final Job job;
  private final ScoreMode scoreMode;
  private final float boost;

  /** A strong reference that keeps the automata alive. A rewritten query has only a weak one. */
  private final QueryPlan plan;

  /** A weight that runs {@code job} for {@code query}. */
  public SearchWeight(
      Query query, Job job, IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    super(query);
    this.job = job;
    this.plan = job.plan();
    this.searcher = searcher;
    this.scoreMode = scoreMode;
    this.boost = boost;
  }

  /** Null if all hits score alike. */
  private @Nullable Ranking newRanking() {
    return switch (job.scoring()) {
      case CONSTANT -> null;
      case COUNT -> new CountRanking(job.maxTypos());
      case FIT -> new FitRanking(plan.programs().parts(), job.maxTypos());
    };
  }

  private SegmentText texts(LeafReaderContext segment, WorkMeter work) throws IOException {
    // Ranking by fit reads around a match while the search is still in its block.
    return job.texts(segment, job.scoring() == Scoring.FIT ? Blocks.KEPT : Blocks.REUSED, work);
  }

  /**
   * False if the searcher has a timeout, because the timeout cannot stop a scan that the query
   * cache runs.
   */
  @Override
  public boolean isCacheable(LeafReaderContext segment) {
    String field = job.access().field();
    return Cancellation.timeoutOf(searcher) == null
        && job.mayBeCached()
        && Sources.isCacheable(segment, field)
        && job.access().origin().isCacheable(segment, field);
  }

  @Override
  public @Nullable Matches matches(LeafReaderContext segment, int doc) throws IOException {
    HighlighterView view = HighlighterView.of(segment.reader(), job.access().field(), doc);
    if (view == null) {
      return matches(segment, doc, null);
    }
    if (!view.hasIndex()) {
      // There is no text to search. Reporting no match would drop the highlights of a conjunction's
      // other clauses.
      return MatchesUtils.MATCH_WITH_NO_TERMS;
    }
    LeafReaderContext beneath = view.reader.getContext();
    Matches marks = view.showsField() ? matches(beneath, doc, view) : null;
    return marks == null && offsets(beneath, doc, null) != null
        ? MatchesUtils.MATCH_WITH_NO_TERMS
        : marks;
  }

  private @Nullable Matches matches(
      LeafReaderContext segment, int doc, @Nullable HighlighterView view) throws IOException {
    return MatchesUtils.forField(job.access().field(), () -> offsets(segment, doc, view));
  }

  private @Nullable MatchesIterator offsets(
      LeafReaderContext segment, int doc, @Nullable HighlighterView view) throws IOException {
    HitReader reader = new HitReader(searcher, job);
    return OffsetsIterator.of(getQuery(), reader.start(segment, doc), reader.damage(), view);
  }

  @Override
  public @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment) throws IOException {
    Supplier supplier = new Supplier(segment);
    return plan.mayReadManyTerms() || !supplier.quick().isEmpty() ? supplier : null;
  }

  /**
   * Defers a lookup that reads many terms until {@link #get} shows that no far cheaper clause leads
   * the query.
   */
  private final class Supplier extends ShimSupplier {
    private final LeafReaderContext segment;
    private final @Nullable Ranking ranks = scoreMode.needsScores() ? newRanking() : null;
    private final Goal goal = ranks == null ? Goal.HITS : Goal.MATCHES;
    private final WorkMeter work = new WorkMeter();
    private final SegmentText texts;
    private @Nullable SegmentSearch quick;

    Supplier(LeafReaderContext segment) throws IOException {
      this.segment = segment;
      this.texts = texts(segment, work);
    }

    @Override
    public Scorer get(long leadCost) throws IOException {
      return scorer(open(Demand.of(leadCost, segment.reader().maxDoc())));
    }

    @Override
    public BulkScorer bulkScorer() throws IOException {
      SearchScorer scorer = scorer(open(Demand.MANY));
      BulkScorer inBulk = scorer.inBulk();
      return inBulk != null ? inBulk : new DefaultBulkScorer(scorer);
    }

    private SegmentSearch open(Demand demand) throws IOException {
      return plan.mayReadManyTerms() && demand != Demand.FEW
          ? SegmentSearch.open(plan, texts, goal, demand, work)
          : quick();
    }

    private SearchScorer scorer(SegmentSearch search) {
      // Cancellation starts only here: Lucene does not expect a timeout while it creates a scorer.
      work.cancelWith(new Cancellation(searcher, segment.reader(), true));
      return new SearchScorer(
          SearchWeight.this, search, ranks, scoreMode == ScoreMode.TOP_SCORES, boost);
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
                plan, texts, goal, plan.mayReadManyTerms() ? Demand.FEW : Demand.MANY, work);
      }
      return quick;
    }
  }

  @Override
  public int count(LeafReaderContext segment) throws IOException {
    // Sources can count only a one-gram plan, so do not pay to open them for any other.
    return !plan.isCombined() && plan.first().isOneGram()
        ? texts(segment, new WorkMeter()).count(plan.first())
        : -1;
  }

  @Override
  public Explanation explain(LeafReaderContext segment, int doc) throws IOException {
    WorkMeter work = new WorkMeter(new Cancellation(searcher, segment.reader(), false));
    SegmentText texts = texts(segment, work);
    Ranking ranking = newRanking();
    SegmentSearch search =
        SegmentSearch.open(
            plan, texts, ranking == null ? Goal.HITS : Goal.MATCHES, Demand.FEW, work);
    if (ranking != null) {
      search.rankBy(ranking);
    }
    String cause = texts.whyScanned(plan.first(), doc);
    String name =
        getQuery() + (cause == null ? "" : " (scanned whole: " + cause + ")") + texts.place(doc);
    if (!Docs.has(search.approximation(), doc) || !search.matches()) {
      return Explanation.noMatch("no match of " + name);
    } else if (ranking == null) {
      return Explanation.match(boost, "constant score of " + name);
    }
    Explanation score = ranking.explain();
    return Explanation.match(
        boost * score.getValue().floatValue(),
        "score of " + name + ", product of:",
        Explanation.match(boost, "boost"),
        score);
  }
}
