package dev.substring.search;

import dev.substring.plan.QueryPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Candidates;
import dev.substring.source.Demand;
import dev.substring.source.Docs;
import dev.substring.source.Goal;
import dev.substring.source.IncompleteTextException;
import dev.substring.source.SegmentSource;
import dev.substring.text.Finder;
import dev.substring.text.SizedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.jspecify.annotations.Nullable;

/**
 * Searches a whole segment in two phases: its sources give candidates, and the automaton decides.
 */
public final class SegmentSearch extends TwoPhaseIterator {
  /** A source, and its candidates if it has any. */
  private record Part(SegmentSource source, @Nullable Candidates candidates) {}

  private final QueryPlan plan;
  private final SegmentText texts;
  private final Part[] parts;

  /** The non-null candidates of {@link #parts}. */
  private final List<Candidates> offers;

  private final Goal goal;
  private final WorkMeter work;
  private @Nullable Finder search;

  /** Reads each hit's matches. Null if the goal is {@link Goal#HITS}. */
  private @Nullable Ranking ranking;

  private SegmentSearch(
      QueryPlan plan,
      SegmentText texts,
      Part[] parts,
      List<Candidates> offers,
      Goal goal,
      WorkMeter work) {
    super(anyOf(offers));
    this.plan = plan;
    this.texts = texts;
    this.parts = parts;
    this.offers = offers;
    this.goal = goal;
    ranking = goal == Goal.HITS ? null : new CountRanking(0);
    this.work = work;
  }

  private static DocIdSetIterator anyOf(List<Candidates> offers) {
    List<DocIdSetIterator> docs = new ArrayList<>(offers.size());
    for (Candidates offer : offers) {
      docs.add(offer.docs());
    }
    return AnyOfDocs.of(docs);
  }

  public static SegmentSearch open(
      QueryPlan plan, SegmentText texts, Goal goal, Demand demand, WorkMeter work)
      throws IOException {
    try {
      Part[] parts = new Part[texts.sources.size()];
      List<Candidates> offers = new ArrayList<>(parts.length);
      for (int i = 0; i < parts.length; i++) {
        SegmentSource source = texts.sources.get(i);
        Candidates candidates =
            plan.isCombined()
                ? AllParts.of(plan, source, texts.worthLookingUp(source, plan), goal, demand)
                : source.candidates(plan.first(), goal, demand);
        parts[i] = new Part(source, candidates);
        if (candidates != null) {
          offers.add(candidates);
        }
      }
      return new SegmentSearch(plan, texts, parts, offers, goal, work);
    } catch (IOException | RuntimeException failure) {
      texts.damage.check(failure);
      throw failure;
    }
  }

  /** Null unless one source has all the candidates, and can give their hits in bulk. */
  Candidates.@Nullable InBulk inBulk() {
    return goal == Goal.HITS
            && offers.size() == 1
            && parts[0].candidates instanceof Candidates.InBulk bulk
        ? bulk
        : null;
  }

  /** Whether it is known already that no document matches. */
  boolean isEmpty() {
    return offers.isEmpty();
  }

  /** Whether the approximation is exact, so that {@link #matches} need not be asked. */
  boolean isProven() {
    return offers.size() == 1 && parts[0].candidates != null && offers.get(0).allMatch();
  }

  @Override
  public boolean matches() throws IOException {
    int doc = approximation.docID();
    try {
      for (Part part : parts) {
        if (part.candidates != null && part.candidates.docs().docID() == doc) {
          return decide(part.source, part.candidates, doc);
        } else if (part.source.has(doc)) {
          // The document is only a later source's candidate, but it belongs to this source.
          break;
        }
      }
    } catch (IncompleteTextException incomplete) {
      if (!Docs.isDeleted(texts.reader, doc)) {
        texts.damage.check(incomplete);
        throw incomplete;
      }
    } catch (IOException | RuntimeException failure) {
      texts.damage.check(failure);
      throw failure;
    }
    return false;
  }

  private boolean decide(SegmentSource source, Candidates candidates, int doc) throws IOException {
    if (ranking != null) {
      candidates.wantValuesUpTo(ranking.longestWanted());
    }
    Candidates.Verdict verdict = candidates.verdict();
    if (verdict == Candidates.Verdict.NO_MATCH) {
      return false;
    } else if (verdict == Candidates.Verdict.MATCH && goal == Goal.HITS) {
      return true;
    } else if (search == null) {
      search = plan.programs().finder(work);
    }
    SizedText text = source.text(doc);
    if (ranking != null && !ranking.isWanted(text)) {
      return false;
    }
    search.restart(text);
    if (plan.isCombined()) {
      texts.narrow(source, plan, search, doc);
    } else {
      candidates.narrow(search.search(0));
    }
    return ranking == null ? search.any() : ranking.read(search, text);
  }

  /** The number of matches in the current document, or 0 if they are not being counted. */
  public long matchCount() {
    return ranking instanceof CountRanking counted ? counted.matches() : 0;
  }

  /** Makes {@link #matches} pass each hit's matches to a ranking, which can then score the hit. */
  void rankBy(Ranking other) {
    ranking = other;
  }

  @Override
  public float matchCost() {
    float most = 0;
    for (Candidates offer : offers) {
      most = Math.max(most, offer.matchCost());
    }
    return most;
  }
}
