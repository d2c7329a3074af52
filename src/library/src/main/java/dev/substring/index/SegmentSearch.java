package dev.substring.index;

import dev.substring.index.CandidateFinder.Need;
import dev.substring.packed.PackedValues;
import dev.substring.scan.WorkMeter;
import dev.substring.text.PageSet;
import dev.substring.text.Search;
import dev.substring.text.SizedText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.TwoPhaseIterator;
import org.jspecify.annotations.Nullable;

/** Searches a whole segment in two phases: the grams give candidates, and the automaton decides. */
public final class SegmentSearch extends TwoPhaseIterator {
  /** The cost of deciding one document, in Lucene's unit of one simple operation. */
  private static final float SHORT_TEXT_COST = 100;

  private static final float PAGE_COST = 1_000;
  private static final float WHOLE_TEXT_COST = 20_000;

  /** Among short documents, one with no more pages than this is scanned whole. */
  private static final int FEW_PAGES = 2;

  /** How many of a segment's documents a search will be asked about. */
  public enum Demand {
    FEW,
    MANY,
    UNKNOWN;

    /** Up to one document in so many, scanning those costs less than reading many terms. */
    private static final int FEW_SHARE = 64;

    static int few(int maxDoc) {
      return maxDoc / FEW_SHARE;
    }

    /** By the cost of a query's cheapest clause. Lucene often gives none to an excluded clause. */
    public static Demand of(long leadCost, int maxDoc) {
      return leadCost == Long.MAX_VALUE ? UNKNOWN : leadCost < few(maxDoc) ? FEW : MANY;
    }
  }

  private final SearchPlan plan;
  private final SegmentText texts;
  private final Candidates candidates;

  /** Those among the candidates that are in format 2 and have pages. */
  private final @Nullable PackedCandidates packed;

  private final boolean countsMatches;
  private final boolean hasFallback;
  private final boolean proven;
  private final WorkMeter work;
  private final PageSet pages = new PageSet();
  private @Nullable Search search;
  private boolean scansPages;
  private long matchCount;
  private int fewestTypos;

  private SegmentSearch(
      SearchPlan plan,
      SegmentText texts,
      Candidates candidates,
      @Nullable PackedCandidates packed,
      boolean countsMatches,
      boolean hasFallback,
      boolean proven,
      WorkMeter work) {
    super(candidates.docs());
    this.plan = plan;
    this.texts = texts;
    this.candidates = candidates;
    this.packed = packed;
    this.countsMatches = countsMatches;
    this.hasFallback = hasFallback;
    this.proven = proven;
    this.work = work;
  }

  /**
   * Opens a search whose approximation is empty if no document can match.
   *
   * @param countsMatches whether to count a document's matches instead of stopping at the first
   */
  public static SegmentSearch open(
      SearchPlan plan, SegmentText texts, boolean countsMatches, Demand demand, WorkMeter work)
      throws IOException {
    Need need = demand == Demand.FEW ? Need.FEW_DOCS : countsMatches ? Need.MATCHES : Need.DOCS;
    List<Candidates> sources = new ArrayList<>(1);
    PackedCandidates packed = null;
    if (texts.packed != null) {
      BinaryDocValues values = texts.packed.reopen();
      packed =
          texts.packed.packed == null
              ? null
              : new PackedCandidates(plan, (PackedValues) values, need, work);
      sources.add(new Candidates.WholeDocs(packed == null ? values : packed));
    }
    DocIdSetIterator fallbackDocs = texts.fallbackDocs();
    if (fallbackDocs != null) {
      sources.add(new Candidates.WholeDocs(fallbackDocs));
    }
    boolean proven = false;
    if (texts.index != null && demand == Demand.UNKNOWN) {
      sources.add(new DeferredLookup(plan, texts.index, need, work));
    } else if (texts.index != null) {
      CandidateFinder finder = new CandidateFinder(plan, texts.index, need, work);
      sources.add(finder.find());
      proven = sources.size() == 1 && finder.proves();
    }
    return new SegmentSearch(
        plan, texts, Union.of(sources), packed, countsMatches, fallbackDocs != null, proven, work);
  }

  /**
   * From now on, short documents that share a page are decided together, and those without a match
   * may be left out of the approximation.
   */
  public void scanPages() {
    scansPages = true;
  }

  /** Says that every match before a document is wanted, so that a scan need not stop for others. */
  public void scanAheadTo(int end) {
    if (packed != null) {
      packed.scanAheadTo(end);
    }
  }

  /** The number of documents that match, if one term's statistics tell it; else -1. */
  public static int count(SearchPlan plan, SegmentText texts, WorkMeter work) throws IOException {
    GramIndex index = texts.index;
    return index == null
            || texts.packed != null
            || texts.reader.hasDeletions()
            || texts.fallbackDocs() != null
        ? -1
        : new CandidateFinder(plan, index, Need.DOCS, work).count();
  }

  /** Whether it is known already that no document matches. */
  public boolean isEmpty() {
    return candidates instanceof Candidates.None;
  }

  /** Whether the approximation is exact, so that {@link #matches} need not be asked. */
  public boolean isProven() {
    return proven;
  }

  @Override
  public boolean matches() throws IOException {
    try {
      return scan();
    } catch (IncompleteTextException incomplete) {
      if (Docs.isDeleted(texts.reader, approximation.docID())) {
        return false;
      }
      throw incomplete;
    }
  }

  private boolean scan() throws IOException {
    int doc = approximation.docID();
    boolean isOffered = packed != null && packed.docID() == doc;
    if (packed != null && isOffered && scansPages) {
      if (!packed.confirm()) {
        return false;
      } else if (!countsMatches) {
        return true;
      }
    } else if (candidates instanceof DeferredLookup lookup && lookup.proves()) {
      return true;
    }
    boolean isPacked = texts.isPacked(doc);
    if (isPacked && packed != null && !isOffered) {
      return false;
    }
    if (!isPacked && !findPages()) {
      return false;
    }
    if (search == null) {
      search = new Search(plan.program(), work);
    }
    search.restart(text());
    if (!isPacked) {
      search.narrow(pages, plan.layout().pageShift(), plan.pagesHoldStarts());
    } else if (packed != null) {
      packed.narrow(search);
    }
    if (!countsMatches) {
      return search.any();
    }
    matchCount = 0;
    fewestTypos = Integer.MAX_VALUE;
    while (search.next()) {
      matchCount++;
      fewestTypos = Math.min(fewestTypos, search.typos());
    }
    return matchCount > 0;
  }

  /** Finds the current document's pages in format 1, and returns false if it has none. */
  private boolean findPages() throws IOException {
    GramIndex index = texts.index;
    pages.clear();
    if (index == null
        || !index.listsPages
        || (index.mostlyShort && plan.layout().pages(text().byteLength()) <= FEW_PAGES)) {
      pages.addAll();
    } else {
      candidates.addPages(pages);
      work.spend(16);
    }
    return pages.next(0) != PageSet.NO_MORE;
  }

  /** The current document's matches, if they are being counted. */
  public long matchCount() {
    return matchCount;
  }

  /** The fewest typos among those matches. */
  public int fewestTypos() {
    return fewestTypos;
  }

  /** The current document's text. */
  public SizedText text() throws IOException {
    return texts.text(approximation.docID());
  }

  @Override
  public float matchCost() {
    if (approximation == packed) {
      return plan.packedGrams().isScan() ? WHOLE_TEXT_COST : PAGE_COST;
    }
    GramIndex index = texts.index;
    if (index == null || hasFallback || (!index.mostlyShort && plan.grams().isScan())) {
      return WHOLE_TEXT_COST;
    }
    return index.mostlyShort ? SHORT_TEXT_COST : countsMatches ? 4 * PAGE_COST : PAGE_COST;
  }
}
