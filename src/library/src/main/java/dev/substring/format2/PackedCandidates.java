package dev.substring.format2;

import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.PackedValues;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Candidates;
import dev.substring.source.Damage;
import dev.substring.source.Goal;
import dev.substring.text.Search;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment in format 2 that have a candidate page.
 *
 * <p>Short documents share a page, and most of them have no match. So a chunk is scanned as one
 * text, each page once, and the documents that a scan has cleared are passed over. Moving on reads
 * no new page, so that a rarer clause bounds the work: a page is scanned when {@link #verdict} is
 * asked about one of its documents. Only a caller that wants every match in a range lets it {@link
 * #scanAheadTo} the range's end. If nearly every page has been asked about, a scan on codes runs a
 * batch ahead too.
 */
@SuppressWarnings("ReferenceEquality") // A segment has one instance of each chunk.
final class PackedCandidates extends DocIdSetIterator implements Candidates {
  private final ChunkPages pages;
  private final SearchPlan plan;
  private final PackedValues values;
  private final Goal goal;
  private final Damage damage;
  private final WorkMeter work;
  private @Nullable HitScan hits;

  /** The chunk that {@link #hits} is in. */
  private @Nullable Chunk searched;

  /** The byte of that chunk where the last scan ended: at a match, or at a document's start. */
  private int scannedTo;

  private boolean endedAtMatch;

  /** Every match before this document is wanted. */
  private int wantedToDoc;

  /** Moving on scans up to this byte of {@link #wantedChunk}, where a document starts. */
  private int wantedToByte;

  private @Nullable Chunk wantedChunk;

  /** The last document that moving on has found a match in. */
  private int matchingDoc = -1;

  private int doc = -1;
  private long cost = -1;

  PackedCandidates(SearchPlan plan, PackedValues values, Goal goal, Damage damage, WorkMeter work) {
    this.damage = damage;
    this.plan = plan;
    this.values = values;
    this.goal = goal;
    this.work = work;
    this.pages = new ChunkPages(plan, values, goal, work);
  }

  @Override
  public DocIdSetIterator docs() {
    return this;
  }

  @Override
  public float matchCost() {
    return plan.isScan() ? WHOLE_TEXT_COST : PAGE_COST;
  }

  @Override
  public void scanAheadTo(int end) {
    if (end != wantedToDoc) {
      wantedToDoc = end;
      wantedChunk = null;
    }
  }

  @Override
  public boolean allMatch() {
    return wantedToDoc == NO_MORE_DOCS && doc < 0 && goal == Goal.HITS;
  }

  /** The scan answers for the rest of the document's page too. */
  @Override
  public Verdict verdict() throws IOException {
    if (doc == matchingDoc) {
      return Verdict.MATCH;
    } else if (goal == Goal.PROFILE) {
      return Verdict.OPEN;
    }
    wantedChunk = values.chunk();
    wantedToByte = values.endOfDocsOnPage();
    scan(wantedChunk, values.textStart(), wantedToByte);
    return endedAtMatch && scannedTo < values.textEnd() ? Verdict.MATCH : Verdict.NO_MATCH;
  }

  @Override
  public void narrow(Search search) throws IOException {
    values.seek(doc);
    pages.narrow(search, values.chunk(), values.textStart(), values.textEnd());
  }

  @Override
  public int docID() {
    return doc;
  }

  @Override
  public int nextDoc() throws IOException {
    return advance(doc + 1);
  }

  @Override
  public int advance(int target) throws IOException {
    int known = hits == null ? HitScan.NONE : hits.knownHit(target);
    if (known == HitScan.NONE) {
      try {
        return seek(target);
      } catch (IOException | RuntimeException failure) {
        damage.check(failure);
        throw failure;
      }
    }
    matchingDoc = known;
    doc = known;
    return doc;
  }

  private int seek(int target) throws IOException {
    for (; values.seek(target) != NO_MORE_DOCS; target = values.chunk().lastDoc() + 1) {
      Chunk chunk = values.chunk();
      int from = values.textStart();
      if (chunk != wantedChunk && values.docID() < wantedToDoc) {
        wantedChunk = chunk;
        wantedToByte = values.endOfDocsBefore(wantedToDoc);
      }
      if (chunk == wantedChunk
          && (chunk == searched ? from : nextCandidate(chunk, from)) < wantedToByte) {
        scan(chunk, from, wantedToByte);
      }
      boolean scanned = chunk == searched && scannedTo >= from;
      if (scanned && endedAtMatch) {
        matchingDoc = values.advanceToByte(scannedTo);
        doc = matchingDoc;
        return doc;
      }
      int found = nextCandidate(chunk, scanned ? scannedTo : from);
      if (found < chunk.textBytes()) {
        doc = found == from ? values.docID() : values.advanceToByte(found);
        return doc;
      }
    }
    doc = NO_MORE_DOCS;
    return doc;
  }

  /** The first byte, from this one on, that is on a candidate page; or the chunk's length. */
  private int nextCandidate(Chunk chunk, int from) throws IOException {
    int page = pages.of(chunk).next(from >> chunk.pageShift());
    return page < chunk.pageCount() ? Math.max(from, page << chunk.pageShift()) : chunk.textBytes();
  }

  /** Scans the documents in the bytes {@code [from, to)} up to the first with a match. */
  private void scan(Chunk chunk, int from, int to) throws IOException {
    if (hits == null) {
      hits = new HitScan(plan, values, chunk, pages.of(chunk), work);
    } else if (chunk != searched) {
      hits.moveTo(chunk, pages.of(chunk));
    } else if (endedAtMatch ? scannedTo >= from : scannedTo >= to) {
      return;
    }
    searched = chunk;
    int found = from < to ? hits.find(from, to) : HitScan.NONE;
    endedAtMatch = found != HitScan.NONE;
    scannedTo = endedAtMatch ? found : from < to ? Math.max(to, hits.clearTo()) : to;
  }

  @Override
  public long cost() {
    try {
      try {
        cost = cost < 0 ? pages.estimate() : cost;
        return cost;
      } catch (IOException | RuntimeException failure) {
        damage.check(failure);
        throw failure;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
