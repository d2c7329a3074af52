package dev.substring.format2;

import dev.substring.automaton.Recognizer;
import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.GramSearch;
import dev.substring.format2.codec.PackedValues;
import dev.substring.plan.GramPlan;
import dev.substring.plan.Planner;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Goal;
import dev.substring.text.PageSet;
import dev.substring.text.Pages;
import dev.substring.text.Search;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks a plan up in the chunks of one segment in format 2. It keeps the last chunk's pages. */
@SuppressWarnings("ReferenceEquality") // A segment has one instance of each chunk.
final class ChunkPages {
  /** A search that stops at a document's first match reads about this many pages per document. */
  private static final int READS_PER_DOC = 2;

  /** With no more pages than this left, scanning them is cheaper than looking up another part. */
  private static final int FEW_PAGES = 2;

  private static final int LONG_DOC_PAGES = 128;

  /** Scanning a shorter document whole costs less than asking which of its pages to scan. */
  private static final int SHORT_DOC_BYTES = 64;

  /**
   * In a document with fewer pages than this that is known to match, scanning codes first saves no
   * decoding.
   */
  private static final int MIN_PAGES_FOR_CODES = 2;

  private final SearchPlan plan;
  private final PackedValues values;
  private final GramSearch grams;
  private final Goal goal;
  private final WorkMeter work;
  private PageSet pages = new PageSet();
  private @Nullable Chunk current;

  private @Nullable ScanChoice choice;

  ChunkPages(SearchPlan plan, PackedValues values, Goal goal, WorkMeter work) {
    this.plan = plan;
    this.values = values;
    this.grams = new GramSearch(values, plan.program().folds(), work);
    this.goal = goal;
    this.work = work;
  }

  /** A chunk's candidate pages: every match has a code point that starts on one of them. */
  PageSet of(Chunk chunk) throws IOException {
    if (chunk != current) {
      pages = goal == Goal.PROFILE ? lookUp(chunk) : recent(chunk);
      current = chunk;
    }
    return pages;
  }

  private PageSet recent(Chunk chunk) throws IOException {
    PageSet known = plan.recentPages.get(chunk);
    if (known == null) {
      known = lookUp(chunk);
      // Do not cache an empty set, which has no hit to highlight. Nor a large one, because a search
      // for hits may have stopped narrowing it early.
      int size = known.size();
      if (size > 0 && size <= mostReads(chunk)) {
        plan.recentPages.put(chunk, known);
      }
    }
    return known;
  }

  private PageSet lookUp(Chunk chunk) throws IOException {
    PageSet found = new PageSet();
    add(plan.packedGrams(chunk.spared()), chunk, found);
    return found;
  }

  private int mostReads(Chunk chunk) {
    return goal == Goal.HITS ? READS_PER_DOC * chunk.slots() : Integer.MAX_VALUE;
  }

  /** Narrows a search that has just been restarted on the bytes {@code [from, to)} of a chunk. */
  void narrow(Search search, Chunk chunk, int from, int to) throws IOException {
    Pages offered;
    // A profile reports the pages that the grams leave, so it decodes exactly those pages.
    if (goal != Goal.PROFILE
        && to - from < Math.min(SHORT_DOC_BYTES, MIN_PAGES_FOR_CODES << chunk.pageShift())) {
      return;
    } else if (goal == Goal.PROFILE || (to - from) >> chunk.pageShift() < MIN_PAGES_FOR_CODES) {
      offered = new Pages.Known(of(chunk), plan.packedGrams(chunk.spared()).atStart());
    } else {
      choice =
          choice != null ? choice : new ScanChoice(plan, Recognizer.Signals.ENDS, values, work);
      offered = new MatchPages(choice, plan, chunk, of(chunk), from, to);
    }
    search.narrow(offered, chunk.pageShift(), from, to);
  }

  void dropTables() {
    choice = null;
  }

  /** About how many pages or documents, whichever are fewer, a search has to read. */
  long estimate() throws IOException {
    long sum = 0;
    for (Chunk chunk : values.chunks()) {
      sum += Math.min(chunk.slots(), estimate(plan.packedGrams(chunk.spared()), chunk));
    }
    return sum;
  }

  long estimatePages() throws IOException {
    long sum = 0;
    for (Chunk chunk : values.chunks()) {
      sum += estimate(plan.packedGrams(chunk.spared()), chunk);
    }
    return sum;
  }

  private long estimate(GramPlan node, Chunk chunk) throws IOException {
    if (node instanceof GramPlan.Piece piece) {
      return grams.estimate(chunk, cells(piece));
    } else if (node instanceof GramPlan.AllOf all) {
      return all.isScan() ? chunk.pageCount() : estimate(all.parts().get(0), chunk);
    }
    long sum = 0;
    for (GramPlan choice : ((GramPlan.AnyOf) node).choices()) {
      sum += sum < chunk.pageCount() ? estimate(choice, chunk) : 0;
    }
    return Math.min(sum, chunk.pageCount());
  }

  private void add(GramPlan node, Chunk chunk, PageSet found) throws IOException {
    if (node instanceof GramPlan.Piece piece) {
      grams.find(chunk, cells(piece), mostReads(chunk), found);
    } else if (node.isScan()) {
      found.addAll();
    } else if (node instanceof GramPlan.AllOf all) {
      found.add(allOf(all.parts(), chunk));
    } else {
      List<GramPlan> choices = ((GramPlan.AnyOf) node).choices();
      // Looking a choice up costs about as much as scanning a page.
      if (choices.size() > Math.max(Planner.MAX_PIECES_IN_TERMS, chunk.pageCount())) {
        found.addAll();
      }
      for (int i = 0; i < choices.size() && found.size() < chunk.pageCount(); i++) {
        add(choices.get(i), chunk, found);
      }
    }
  }

  /** The first part's pages that have each other part near enough, and in the same document. */
  private PageSet allOf(List<GramPlan> parts, Chunk chunk) throws IOException {
    PageSet first = new PageSet();
    add(parts.get(0), chunk, first);
    PageSet other = new PageSet();
    // The parts of loose or folded text can be any distance apart. So they only rule out documents,
    // and a long one has them all.
    boolean mayRuleOut =
        !plan.needsOtherLookups() || chunk.pageCount() < LONG_DOC_PAGES * chunk.slots();
    for (int i = 1;
        mayRuleOut && i < parts.size() && !first.isAll() && first.size() > FEW_PAGES;
        i++) {
      other.clear();
      add(parts.get(i), chunk, other);
      retainNear(first, other, chunk);
    }
    return first;
  }

  private void retainNear(PageSet kept, PageSet other, Chunk chunk) throws IOException {
    int shift = chunk.pageShift();
    long reach = plan.program().maxBytes();
    for (int page = kept.next(0), near = -1; page != PageSet.NO_MORE; page = kept.next(page + 1)) {
      work.spend(16);
      int first = page << shift;
      int last = Math.min(chunk.textBytes() - 1, first + (1 << shift) - 1);
      int from = (int) Math.max(first - reach, 0) >> shift;
      near = near < from ? other.next(from) : near;
      // Most pages are settled without looking their documents up.
      if (near > (last + reach) >> shift) {
        kept.remove(page);
      } else if (!other.has(page)) {
        from = Math.max(from, values.startOfDocAt(chunk, first) >> shift);
        near = near < from ? other.next(from) : near;
        if (near > Math.min(last + reach, values.endOfDocAt(chunk, last) - 1) >> shift) {
          kept.remove(page);
        }
      }
    }
  }

  private static int[] cells(GramPlan.Piece piece) {
    int[] cells = new int[piece.cells().size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = piece.cells().get(i).value();
    }
    return cells;
  }
}
