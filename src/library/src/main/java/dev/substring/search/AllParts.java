package dev.substring.search;

import dev.substring.combine.Scope;
import dev.substring.plan.QueryPlan;
import dev.substring.source.Candidates;
import dev.substring.source.Demand;
import dev.substring.source.Docs;
import dev.substring.source.Goal;
import dev.substring.source.SegmentSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** The documents of one source that are candidates for every part of a combined pattern. */
final class AllParts implements Candidates {
  /**
   * A verdict may scan a whole document for one part. That pays only in documents up to this size,
   * which share their pages with others.
   */
  private static final int SHORT_TEXT_BYTES = 1 << 10;

  /**
   * A part with over this many times the candidate pages of the rarest part is not worth looking
   * up.
   */
  private static final int COMMON_FACTOR = 16;

  private final SegmentSource source;

  /** The candidates of each part that was looked up, the rarest first. */
  private final List<Candidates> parts;

  /**
   * The candidates of each excluded pattern. Non-null only if they can prove a hit: the pattern has
   * one part, and a document matches if it has that part and no excluded pattern.
   */
  private final @Nullable List<Candidates> excluded;

  private final DocIdSetIterator docs;

  private AllParts(
      SegmentSource source, List<Candidates> parts, @Nullable List<Candidates> excluded) {
    this.source = source;
    this.parts = parts;
    this.excluded = excluded;
    List<DocIdSetIterator> each = new ArrayList<>();
    for (Candidates part : parts) {
      each.add(part.docs());
    }
    docs = each.size() == 1 ? each.get(0) : ConjunctionUtils.intersectIterators(each);
  }

  /**
   * Which of a plan's programs to look up. The others are far commoner than the rarest part, and
   * are read only near its matches, on pages that are decoded already.
   */
  static boolean[] worthLookingUp(QueryPlan plan, SegmentSource source) throws IOException {
    long[] pages = new long[plan.all().size()];
    long fewest = Long.MAX_VALUE;
    for (int i = 0; i < pages.length; i++) {
      pages[i] = source.estimatePages(plan.all().get(i));
      fewest = i < plan.parts().size() ? Math.min(fewest, pages[i]) : fewest;
    }
    boolean[] worth = new boolean[pages.length];
    for (int i = 0; i < pages.length; i++) {
      // A pattern that can cross line ends is always looked up: its search may be unable to skip,
      // and have to run on from its last match.
      worth[i] =
          pages[i] <= COMMON_FACTOR * fewest
              || Scope.VALUE.equals(plan.programs().scope())
              || !plan.all().get(i).program().reach().stopsAt('\n');
    }
    return worth;
  }

  /** As {@link SegmentSource#candidates}. */
  static @Nullable Candidates of(
      QueryPlan plan, SegmentSource source, boolean[] lookedUp, Goal goal, Demand demand)
      throws IOException {
    // A part's first match does not end its search, so ask for the tighter pages of MATCHES.
    Goal own = goal == Goal.HITS ? Goal.MATCHES : goal;
    int partCount = plan.parts().size();
    List<Candidates> parts = new ArrayList<>();
    for (int i = 0; i < partCount; i++) {
      if (lookedUp[i]) {
        Candidates found = source.candidates(plan.all().get(i), own, demand);
        if (found == null) {
          return null;
        }
        parts.add(found);
      }
    }
    if (parts.size() > 1) {
      parts.sort(Comparator.comparingLong(part -> part.docs().cost()));
    }
    // In paragraph scope a part's match proves nothing: it may be on a blank line.
    boolean canDecide =
        goal == Goal.HITS && partCount == 1 && !Scope.PARAGRAPH.equals(plan.programs().scope());
    List<Candidates> excluded = new ArrayList<>();
    for (int i = partCount; canDecide && i < lookedUp.length; i++) {
      canDecide = lookedUp[i];
      Candidates found = canDecide ? source.candidates(plan.all().get(i), own, demand) : null;
      if (found != null) {
        excluded.add(found);
      }
    }
    return new AllParts(source, parts, canDecide ? excluded : null);
  }

  @Override
  public DocIdSetIterator docs() {
    return docs;
  }

  @Override
  public Verdict verdict() throws IOException {
    int doc = docs.docID();
    if (source.text(doc).byteLength() > SHORT_TEXT_BYTES) {
      return Verdict.OPEN;
    }
    Verdict verdict = Verdict.OPEN;
    for (int i = 0; i < parts.size() && verdict != Verdict.NO_MATCH; i++) {
      verdict = parts.get(i).verdict();
    }
    if (verdict != Verdict.MATCH) {
      return verdict;
    } else if (excluded == null) {
      return Verdict.OPEN;
    }
    for (Candidates other : excluded) {
      if (Docs.has(other.docs(), doc) && other.verdict() != Verdict.NO_MATCH) {
        return Verdict.OPEN;
      }
    }
    return Verdict.MATCH;
  }

  @Override
  public float matchCost() {
    return parts.size() * parts.get(0).matchCost();
  }
}
