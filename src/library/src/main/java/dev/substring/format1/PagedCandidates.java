package dev.substring.format1;

import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Candidates;
import dev.substring.source.Goal;
import dev.substring.text.PageSet;
import dev.substring.text.Search;
import java.io.IOException;
import org.apache.lucene.search.DocIdSetIterator;

/** The documents in format 1 that the postings let through. */
final class PagedCandidates implements Candidates {
  /** Among short documents, one with no more pages than this is scanned whole. */
  private static final int FEW_PAGES = 2;

  private final SearchPlan plan;
  private final Goal goal;
  private final GramIndex index;
  private final PostingsSearch lookup;
  private final PagedDocs found;
  private final PagedText text;
  private final WorkMeter work;
  private final PageSet pages = new PageSet();

  PagedCandidates(
      SearchPlan plan,
      Goal goal,
      GramIndex index,
      PostingsSearch lookup,
      PagedDocs found,
      PagedText text,
      WorkMeter work) {
    this.plan = plan;
    this.goal = goal;
    this.index = index;
    this.lookup = lookup;
    this.found = found;
    this.text = text;
    this.work = work;
  }

  @Override
  public DocIdSetIterator docs() {
    return found.docs();
  }

  @Override
  public Verdict verdict() throws IOException {
    if (lookup.proves()) {
      return Verdict.MATCH;
    }
    pages.clear();
    if (!index.listsPages
        || (index.mostlyShort
            && index.paging.pages(text.moveTo(docs().docID()).byteLength()) <= FEW_PAGES)) {
      pages.addAll();
    } else {
      found.addPages(pages);
      work.spend(16);
    }
    return pages.next(0) == PageSet.NO_MORE ? Verdict.NO_MATCH : Verdict.OPEN;
  }

  @Override
  public void narrow(Search search) {
    search.narrow(pages, index.paging.pageShift(), plan.pagesHoldStarts());
  }

  @Override
  public boolean allMatch() {
    return lookup.proves();
  }

  @Override
  public float matchCost() {
    if (index.mostlyShort) {
      return SHORT_TEXT_COST;
    }
    return plan.grams().isScan() ? WHOLE_TEXT_COST : goal == Goal.HITS ? PAGE_COST : 4 * PAGE_COST;
  }
}
