package dev.substring.search;

import dev.substring.plan.QueryPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.shared.base.Scoring;
import dev.substring.text.Blocks;
import java.io.IOException;
import org.apache.lucene.index.LeafReaderContext;

/**
 * What a query asks of a search, with its pattern compiled.
 *
 * @param mayBeCached false for a query that was not rewritten, whose automata the cache would pin
 */
public record Job(
    FieldAccess access, QueryPlan plan, Scoring scoring, int maxTypos, boolean mayBeCached) {
  public SegmentText texts(LeafReaderContext segment, Blocks wanted, WorkMeter work)
      throws IOException {
    return access.open(segment, plan, wanted, work);
  }
}
