package dev.substring.search;

import dev.substring.plan.QueryPlan;
import dev.substring.plan.SearchPlan;
import dev.substring.source.Candidates;
import dev.substring.source.Demand;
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

  private final SegmentSource source;

  /** The rarest first. */
  private final List<Candidates> parts;

  private final DocIdSetIterator docs;

  private AllParts(SegmentSource source, List<Candidates> parts) {
    this.source = source;
    this.parts = parts;
    List<DocIdSetIterator> each = new ArrayList<>();
    for (Candidates part : parts) {
      each.add(part.docs());
    }
    docs = each.size() == 1 ? each.get(0) : ConjunctionUtils.intersectIterators(each);
  }

  /** As {@link SegmentSource#candidates}, for any pattern. */
  static @Nullable Candidates of(QueryPlan plan, SegmentSource source, Goal goal, Demand demand)
      throws IOException {
    if (!plan.isCombined()) {
      return source.candidates(plan.first(), goal, demand);
    }
    List<Candidates> parts = new ArrayList<>();
    for (SearchPlan part : plan.parts()) {
      // One match of a part does not end its search, so its pages must be few.
      Candidates found = source.candidates(part, goal == Goal.HITS ? Goal.MATCHES : goal, demand);
      if (found == null) {
        return null;
      }
      parts.add(found);
    }
    parts.sort(Comparator.comparingLong(part -> part.docs().cost()));
    return new AllParts(source, parts);
  }

  @Override
  public DocIdSetIterator docs() {
    return docs;
  }

  @Override
  public Verdict verdict() throws IOException {
    if (source.text(docs.docID()).byteLength() <= SHORT_TEXT_BYTES) {
      for (Candidates part : parts) {
        if (part.verdict() == Verdict.NO_MATCH) {
          return Verdict.NO_MATCH;
        }
      }
    }
    return Verdict.OPEN;
  }

  @Override
  public float matchCost() {
    return parts.size() * parts.get(0).matchCost();
  }
}
