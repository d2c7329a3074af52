package dev.substring.search;

import dev.substring.compat.ShimWeight;
import dev.substring.plan.QueryPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Demand;
import dev.substring.source.Docs;
import dev.substring.source.Goal;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BulkScorer;
import org.apache.lucene.search.Explanation;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.ScorerSupplier;
import org.jspecify.annotations.Nullable;

/** Runs a plan for one of Lucene's searchers, segment by segment. */
public abstract class SearchWeight extends ShimWeight {
  protected final IndexSearcher searcher;

  /** It keeps the automata alive, which a rewritten query does not. */
  private final QueryPlan plan;

  private final Ranking.Kind scoring;
  private final int maxTypos;
  private final ScoreMode scoreMode;
  private final float boost;

  protected SearchWeight(
      Query query,
      QueryPlan plan,
      Ranking.Kind scoring,
      int maxTypos,
      IndexSearcher searcher,
      ScoreMode scoreMode,
      float boost) {
    super(query);
    this.plan = plan;
    this.scoring = scoring;
    this.maxTypos = maxTypos;
    this.searcher = searcher;
    this.scoreMode = scoreMode;
    this.boost = boost;
  }

  /** Null if all hits score alike. */
  private @Nullable Ranking newRanking() {
    return scoring == Ranking.Kind.CONSTANT
        ? null
        : scoring == Ranking.Kind.FIT
            ? new FitRanking(plan.programs().parts(), maxTypos)
            : new CountRanking(maxTypos);
  }

  /** Opens the field that is searched. */
  protected abstract SegmentText texts(LeafReaderContext segment, WorkMeter work)
      throws IOException;

  @Override
  public final @Nullable ScorerSupplier scorerSupplier(LeafReaderContext segment)
      throws IOException {
    Supplier supplier = new Supplier(segment);
    return plan.mayReadManyTerms() || !supplier.quick().isEmpty() ? supplier : null;
  }

  /** Puts off reading many terms until it is known that no far cheaper clause leads. */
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
      // Lucene does not expect a timeout before it has the scorer.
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
  public final int count(LeafReaderContext segment) throws IOException {
    // No source can count any other plan, and opening them has a cost.
    return !plan.isCombined() && plan.first().isOneGram()
        ? texts(segment, new WorkMeter()).count(plan.first())
        : -1;
  }

  @Override
  public final Explanation explain(LeafReaderContext segment, int doc) throws IOException {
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
