package dev.substring.format1;

import dev.substring.format1.PostingsSearch.Need;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Candidates;
import dev.substring.source.Demand;
import dev.substring.source.Docs;
import dev.substring.source.Goal;
import dev.substring.source.SegmentSource;
import dev.substring.text.PageSet;
import dev.substring.text.Search;
import dev.substring.text.SizedText;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/** One field's text and grams in format 1, in one segment. */
public final class Format1Source implements SegmentSource {
  /** Scanning a document of up to this many pages costs less than looking the grams up. */
  private static final int FEW_PAGES = 8;

  /** A postings reader with positions and payloads has four buffers of 1 KiB, and a little more. */
  private static final long READER_BYTES = 5 << 10;

  /**
   * A piece opens postings readers for a few grams, or for a prefix's terms. In text of one script
   * that is about a dozen readers.
   */
  private static final int READERS_PER_PIECE = 12;

  private final LeafReader reader;
  private final GramIndex index;
  private final PagedText text;
  private final WorkMeter work;

  private final Map<SearchPlan, Lookup> lookups = new HashMap<>();

  private Format1Source(LeafReader reader, String field, GramIndex index, WorkMeter work) {
    this.reader = reader;
    this.index = index;
    this.text = new PagedText(reader, field, index.paging, work);
    this.work = work;
  }

  /** Null if no document in the segment has the field in this format. */
  public static @Nullable Format1Source open(
      LeafReader reader, String field, Paging paging, WorkMeter work) throws IOException {
    GramIndex index = GramIndex.open(reader, field, paging);
    return index == null ? null : new Format1Source(reader, field, index, work);
  }

  /** About the memory that a plan's postings readers take in one segment. */
  public static long lookupRamBytes(SearchPlan plan) {
    long joins = plan.needsOtherLookups() ? PostingsSearch.MAX_JOIN_READERS : 0;
    return READER_BYTES
        * Math.min(PostingsSearch.MAX_READERS, (long) plan.pieces() * READERS_PER_PIECE + joins);
  }

  @Override
  public boolean has(int doc) throws IOException {
    return index.has(doc);
  }

  @Override
  public boolean hasAll() {
    return index.coversAll;
  }

  @Override
  public DocIdSetIterator docs() throws IOException {
    return index.docs();
  }

  @Override
  public SizedText text(int doc) {
    return text.moveTo(doc);
  }

  @Override
  public @Nullable Candidates candidates(SearchPlan plan, Goal goal, Demand demand)
      throws IOException {
    Need need = demand == Demand.FEW ? Need.FEW_DOCS : goal == Goal.HITS ? Need.DOCS : Need.MATCHES;
    PostingsSearch lookup = new PostingsSearch(plan, index, need, work);
    PagedDocs docs =
        demand == Demand.UNKNOWN
            ? new DeferredLookup(
                new PostingsSearch(plan, index, Need.FEW_DOCS, work), lookup, index.maxDoc)
            : lookup.find();
    return docs instanceof PagedDocs.None
        ? null
        : new PagedCandidates(plan, goal, index, lookup, docs, text, work);
  }

  @Override
  public void narrow(SearchPlan plan, Search search, int doc) throws IOException {
    if (index.listsPages
        && !plan.grams().isScan()
        // The grams of a document that IndexWriter rejected midway may point past its text.
        && !Docs.isDeleted(reader, doc)
        && ownPages(doc) > FEW_PAGES) {
      PageSet pages = lookups.computeIfAbsent(plan, Lookup::new).pages(doc);
      search.narrow(pages, index.paging.pageShift(), plan.pagesHoldStarts());
    }
  }

  /** One plan's candidate pages, in one document after another. */
  private final class Lookup {
    private final SearchPlan plan;
    private final PageSet pages = new PageSet();
    private @Nullable PagedDocs found;

    /**
     * The document that {@link #pages} is for, or {@code Integer.MAX_VALUE} if the grams have yet
     * to be looked up.
     */
    private int pagesDoc = Integer.MAX_VALUE;

    Lookup(SearchPlan plan) {
      this.plan = plan;
    }

    PageSet pages(int doc) throws IOException {
      if (doc != pagesDoc) {
        if (found == null || doc < pagesDoc) {
          found = new PostingsSearch(plan, index, Need.FEW_DOCS, work).find();
        }
        // If this is cancelled half way, the next call must look the grams up afresh.
        pagesDoc = Integer.MAX_VALUE;
        pages.clear();
        if (Docs.has(found.docs(), doc)) {
          found.addPages(pages);
        }
        pagesDoc = doc;
      }
      return pages;
    }
  }

  @Override
  public int count(SearchPlan plan) throws IOException {
    return plan.isOneGram() ? new PostingsSearch(plan, index, Need.DOCS, work).count() : -1;
  }

  @Override
  public boolean isRemnant(int doc) throws IOException {
    return text.moveTo(doc).isRemnant();
  }

  @Override
  public long ownPages(int doc) throws IOException {
    return index.paging.pages(text(doc).byteLength());
  }
}
