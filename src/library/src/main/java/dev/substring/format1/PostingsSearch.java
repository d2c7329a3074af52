package dev.substring.format1;

import dev.substring.format1.Intersection.Reserve;
import dev.substring.plan.GramPlan;
import dev.substring.plan.GramPlan.Cell;
import dev.substring.plan.OtherLookups;
import dev.substring.plan.Planner;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Grams;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.DocIdSetBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Looks a plan up in one segment. A lookup, a postings reader and a page each cost about a
 * microsecond, so it looks up and opens only as many grams as are likely to save more than that.
 */
final class PostingsSearch {
  /** The most postings readers for one plan, each of which takes some kilobytes. */
  static final int MAX_READERS = 2048;

  /**
   * At most this many terms for {@link OtherLookups} are read with their pages. Any further terms
   * make whole documents candidates.
   */
  static final int MAX_JOIN_READERS = 256;

  /** A prefix with more terms than this gives documents only, without their pages. */
  static final int MAX_PAGED_TERMS = 48;

  /** Up to this many of a piece's grams are intersected to find its documents. */
  private static final int LEADING_GRAMS = 3;

  /** If the rarest gram has at most this many postings, one more gram is enough beside it. */
  private static final int FEW_POSTINGS = 16;

  /**
   * The most grams used for one piece. Those after the leading grams only rule out pages, and are
   * opened when that seems to pay.
   */
  private static final int MAX_GRAMS = 8;

  /**
   * A posting lists a gram's pages within a group of 256. In long texts it lists about this many.
   */
  private static final int PAGES_PER_POSTING = 4;

  /**
   * Each further lookup is less likely to find a rarer gram. After n lookups, another is made only
   * if the rarest so far leaves more than this times n² pages to read.
   */
  private static final double PAGES_PER_LOOKUP = 2;

  /** Up to this many terms are merged as they are read. More are cheaper to read into a set. */
  private static final int MAX_MERGED_TERMS = 2;

  /** The effort that a term lookup counts for in a {@link WorkMeter}, in bytes of scanning. */
  private static final int LOOKUP_EFFORT = 64;

  /**
   * A gram that overlaps those already taken rules out little more. So its frequency is multiplied
   * by one of these, chosen by how many of its four cells are new.
   */
  private static final int[] OVERLAP_PENALTY = {64, 8, 3, 2, 1};

  /**
   * Reading a prefix's terms stops at this many postings per document: a scan is faster by then.
   */
  private static final int MAX_POSTINGS_PER_DOC = 8;

  /** Parts that can be more than this many pages apart are intersected by document only. */
  private static final int MAX_DISTANCE = 16;

  /**
   * If the first part of an AND leaves at most this many documents, the lookup of the other parts
   * is deferred.
   */
  private static final int FEW_DOCS = 4;

  /**
   * The other parts are also deferred if the first part's pieces have this many cells, since such a
   * piece is nearly always rare.
   */
  private static final int DECISIVE_CELLS = 16;

  /** What the caller needs of the candidates. */
  enum Need {
    /** Which documents match. */
    DOCS,
    /** The matches in many documents. */
    MATCHES,
    /** The matches in a few documents, for which reading all of a prefix's postings is a waste. */
    FEW_DOCS
  }

  private final SearchPlan plan;
  private final GramIndex index;
  private final TermsEnum termsEnum;
  private final Need need;
  private final WorkMeter work;

  /** The most terms of one gram. */
  private final int maxTerms;

  private final int readersPerPiece;
  private boolean proves;

  PostingsSearch(SearchPlan plan, GramIndex index, Need need, WorkMeter work) throws IOException {
    TermsEnum terms = index.terms.iterator();
    this.plan = OtherLookups.suit(plan, cells -> new GramLookup(terms, cells).next());
    this.index = index;
    this.termsEnum = terms;
    this.need = need;
    this.work = work;
    this.readersPerPiece = MAX_READERS / Math.max(1, this.plan.pieces());
    this.maxTerms = Math.min(MAX_PAGED_TERMS, readersPerPiece / 2);
  }

  PagedDocs find() throws IOException {
    PagedDocs found = find(plan.grams());
    return plan.needsOtherLookups() && !(found instanceof PagedDocs.Everything)
        ? withJoins(found)
        : found;
  }

  private PagedDocs withJoins(PagedDocs found) throws IOException {
    List<PagedDocs> all =
        new ArrayList<>(found instanceof PagedDocs.None ? List.of() : List.of(found));
    int readers = MAX_JOIN_READERS;
    for (List<Cell> cells : OtherLookups.prefixes(plan)) {
      Gram gram = new Gram(termsEnum, cells, 0);
      GramLookup lookup = gram.lookup();
      boolean few = gram.collect(lookup, readers);
      work.spend(LOOKUP_EFFORT * (1 + gram.termCount()));
      if (!few && (need == Need.FEW_DOCS || all.size() > MAX_JOIN_READERS)) {
        return everything();
      } else if (gram.termCount() > 0) {
        all.add(few ? gram.open(true) : allDocs(gram, lookup));
        readers -= few ? gram.termCount() : 0;
      }
    }
    return Union.of(all);
  }

  /** After {@link #find}: whether every candidate is a match, so that no text needs to be read. */
  boolean proves() {
    return proves;
  }

  /** The number of documents that match, deleted ones too, if one term tells it; else -1. */
  int count() throws IOException {
    Gram gram = new Gram(termsEnum, ((GramPlan.Piece) plan.grams()).cells(), 0);
    GramLookup lookup = gram.lookup();
    return gram.collect(lookup, 1) && lookup.allDefinite() ? gram.mostDocs() : -1;
  }

  private PagedDocs find(GramPlan node) throws IOException {
    if (node instanceof GramPlan.Piece piece) {
      return piece.cells().size() <= Grams.CELLS ? prefix(piece.cells()) : piece(piece.cells());
    } else if (node instanceof GramPlan.AllOf all) {
      return allOf(all.parts());
    }
    List<PagedDocs> found = new ArrayList<>();
    for (GramPlan choice : ((GramPlan.AnyOf) node).choices()) {
      PagedDocs candidates = find(choice);
      if (candidates instanceof PagedDocs.Everything) {
        return candidates;
      } else if (!(candidates instanceof PagedDocs.None)) {
        found.add(candidates);
      }
    }
    return Union.of(found);
  }

  private PagedDocs allOf(List<GramPlan> parts) throws IOException {
    List<PagedDocs> found = new ArrayList<>();
    List<Reserve> reserves = new ArrayList<>();
    for (GramPlan part : parts) {
      if (!found.isEmpty()
          && (found.get(0).docs().cost() <= FEW_DOCS
              || Planner.shortestPiece(parts.get(0)) >= DECISIVE_CELLS)) {
        reserves.add(new LaterPart(part));
        continue;
      }
      PagedDocs candidates = find(part);
      if (candidates instanceof PagedDocs.None) {
        return candidates;
      }
      found.add(candidates);
    }
    if (found.isEmpty()) {
      return everything();
    }
    long distance = index.paging.pages(plan.program().maxBytes());
    return new Intersection(
        found,
        reserves,
        distance > MAX_DISTANCE ? Intersection.ANYWHERE : (int) distance,
        need == Need.DOCS);
  }

  /** Looks up a piece of several grams. The grams likeliest to be rare are looked up first. */
  private PagedDocs piece(List<Cell> cells) throws IOException {
    List<Gram> unseen = new ArrayList<>(cells.size());
    for (int at = 0; at + Grams.CELLS <= cells.size(); at++) {
      if (Grams.startsKey(cells.get(at).value())) {
        unseen.add(new Gram(termsEnum, cells.subList(at, at + Grams.CELLS), at));
      }
    }
    List<Gram> seen = new ArrayList<>();
    double rarest = Double.MAX_VALUE;
    long covered = 0;
    double pagesPerPosting = index.mostlyShort ? 1 : PAGES_PER_POSTING;
    while (!unseen.isEmpty()
        && rarest * pagesPerPosting > PAGES_PER_LOOKUP * seen.size() * seen.size()) {
      Gram gram = takeRarest(unseen, covered);
      covered |= span(gram);
      work.spend(LOOKUP_EFFORT);
      if (gram.collect(gram.lookup(), maxTerms)) {
        rarest = Math.min(rarest, gram.frequency);
        seen.add(gram);
      }
    }
    if (seen.isEmpty() || rarest == 0) {
      return seen.isEmpty() ? everything() : new PagedDocs.None();
    }
    int wanted = rarest <= 1 ? 1 : rarest <= FEW_POSTINGS ? 2 : LEADING_GRAMS;
    List<PagedDocs> leading = new ArrayList<>(wanted);
    List<Reserve> reserves = new ArrayList<>();
    covered = 0;
    for (int i = 0, readers = 0; i < MAX_GRAMS && !(seen.isEmpty() && unseen.isEmpty()); i++) {
      boolean known = !seen.isEmpty();
      Gram gram = takeRarest(known ? seen : unseen, covered);
      covered |= span(gram);
      // A gram that has been looked up may be opened twice: without its pages, and later with them.
      readers += known ? 2 * gram.termCount() : maxTerms;
      if (readers > readersPerPiece) {
        break;
      }
      if (known && i < wanted) {
        leading.add(gram.open(!index.mostlyShort));
      }
      if (!known || i >= wanted || index.mostlyShort) {
        reserves.add(new LaterGram(gram, known));
      }
    }
    return new Intersection(leading, reserves, 0, need == Need.DOCS);
  }

  /** Removes and returns the best gram. {@code covered} has a bit for each cell already taken. */
  private static Gram takeRarest(List<Gram> grams, long covered) {
    int best = 0;
    double least = Double.MAX_VALUE;
    for (int i = 0; i < grams.size(); i++) {
      int fresh = Long.bitCount(span(grams.get(i)) & ~covered);
      double frequency = grams.get(i).frequency * OVERLAP_PENALTY[fresh];
      if (frequency < least) {
        best = i;
        least = frequency;
      }
    }
    return grams.remove(best);
  }

  /** A bit for each of a gram's cells in its piece. */
  private static long span(Gram gram) {
    return ((1L << Grams.CELLS) - 1) << gram.at;
  }

  /**
   * Looks up a piece of one gram or less, as a prefix of terms. A few terms are opened with their
   * pages. Many are read at once into a set of documents, unless only a few documents will be asked
   * about.
   */
  private PagedDocs prefix(List<Cell> cells) throws IOException {
    Gram gram = new Gram(termsEnum, cells, 0);
    GramLookup lookup = gram.lookup();
    boolean few = gram.collect(lookup, maxTerms);
    work.spend(LOOKUP_EFFORT * gram.termCount());
    boolean mayProve = need == Need.DOCS && plan.gramsCanProve();
    proves = mayProve && lookup.allDefinite();
    if (proves && gram.mostDocs() == index.terms.getDocCount()) {
      return everything();
    } else if (few && !proves && !index.mostlyShort) {
      return gram.open(true);
    }
    PagedDocs docs;
    if (few && (need == Need.FEW_DOCS || gram.termCount() <= MAX_MERGED_TERMS)) {
      docs = gram.open(false);
    } else if (need == Need.FEW_DOCS || (!few && plan.pieces() > MAX_PAGED_TERMS)) {
      docs = everything();
    } else {
      docs = allDocs(gram, few ? null : lookup);
      proves &= lookup.allDefinite() && !(docs instanceof PagedDocs.Everything);
    }
    boolean hasPages = few && !proves && gram.termCount() > 0;
    return hasPages
        ? new Intersection(List.of(docs), List.of(new LaterGram(gram, true)), 0, false)
        : docs;
  }

  /** The documents of a gram's terms and of the rest of its lookup, read all at once. */
  private PagedDocs allDocs(Gram gram, @Nullable GramLookup rest) throws IOException {
    DocIdSetBuilder docs = new DocIdSetBuilder(index.maxDoc);
    PostingsEnum postings = null;
    double budget =
        (double) MAX_POSTINGS_PER_DOC * index.terms.getDocCount()
            - (rest == null ? 0 : gram.frequency);
    while (rest != null && rest.next()) {
      budget -= termsEnum.docFreq();
      if (budget < 0) {
        return everything();
      }
      postings = termsEnum.postings(postings, PostingsEnum.NONE);
      docs.add(postings);
      work.spend(LOOKUP_EFFORT + termsEnum.docFreq());
    }
    for (int i = 0; i < gram.termCount(); i++) {
      postings = gram.postings(i, postings, PostingsEnum.NONE);
      docs.add(postings);
    }
    return new PagedDocs.WholeDocs(docs.build().iterator());
  }

  private PagedDocs everything() throws IOException {
    return new PagedDocs.Everything(
        index.coversAll ? DocIdSetIterator.all(index.maxDoc) : index.docs());
  }

  /**
   * This and {@link LaterPart} are classes, not lambdas, because linking a lambda costs the command
   * line a millisecond or more.
   */
  private final class LaterGram implements Reserve {
    private final Gram gram;
    private final boolean collected;

    LaterGram(Gram gram, boolean collected) {
      this.gram = gram;
      this.collected = collected;
    }

    @Override
    public PagedDocs open() throws IOException {
      return collected || gram.collect(gram.lookup(), maxTerms) ? gram.open(true) : everything();
    }
  }

  private final class LaterPart implements Reserve {
    private final GramPlan part;

    LaterPart(GramPlan part) {
      this.part = part;
    }

    @Override
    public PagedDocs open() throws IOException {
      return find(part);
    }
  }
}
