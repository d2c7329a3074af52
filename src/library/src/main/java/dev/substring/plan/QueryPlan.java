package dev.substring.plan;

import dev.substring.combine.Programs;
import java.util.List;

/**
 * A pattern's programs, and a plan for each. Thread-safe.
 *
 * @param all the plans, in the order of the programs
 */
public record QueryPlan(Programs programs, List<SearchPlan> all) {
  /** See {@link SearchPlan#of}. */
  public static QueryPlan of(Programs programs, int maxPieceCells) {
    SearchPlan[] plans = new SearchPlan[programs.all().size()];
    for (int i = 0; i < plans.length; i++) {
      plans[i] = SearchPlan.of(programs.all().get(i), maxPieceCells);
    }
    return new QueryPlan(programs, List.of(plans));
  }

  /** A copy of this plan that decodes every page, and so builds no tables for scanning codes. */
  public QueryPlan decoding() {
    return new QueryPlan(programs, all.stream().map(SearchPlan::decoding).toList());
  }

  public boolean isCombined() {
    return programs.scope() != null;
  }

  /** The only plan, unless the pattern is combined. */
  public SearchPlan first() {
    return all.get(0);
  }

  /** The plans of the parts that a hit must match, without those of the excluded patterns. */
  public List<SearchPlan> parts() {
    return all.subList(0, programs.firstPatterns().size());
  }

  /** See {@link SearchPlan#mayReadManyTerms}. */
  public boolean mayReadManyTerms() {
    boolean many = false;
    for (SearchPlan part : parts()) {
      many |= part.mayReadManyTerms();
    }
    return many;
  }
}
