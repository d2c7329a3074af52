package dev.substring.format2;

import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.PackedValues;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Candidates;
import dev.substring.source.Damage;
import dev.substring.source.Goal;
import dev.substring.text.PageSet;
import dev.substring.text.Search;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment in format 2 that have a candidate page.
 *
 * <p>Short documents share a page, and most of them have no match. So {@link HitScan} reads a chunk
 * as one text, each page once, and this iterator skips the documents that the scan has ruled out.
 * Advancing reads no text, so that a rarer clause bounds the work: a page is scanned only when
 * {@link #verdict} is asked about one of its documents.
 */
final class PackedCandidates extends DocIdSetIterator implements Candidates.InBulk {
  private final ChunkPages pages;
  private final SearchPlan plan;
  private final PackedValues values;
  private final Goal goal;
  private final Damage damage;
  private final WorkMeter work;
  private @Nullable HitScan hits;
  private @Nullable ShortValueScan shortValues;
  private int longestWanted = Integer.MAX_VALUE;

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
  public void wantValuesUpTo(int codePoints) {
    longestWanted = codePoints;
  }

  /** One scan also decides the later documents on the same page. */
  @Override
  public Verdict verdict() throws IOException {
    if (goal == Goal.PROFILE) {
      return Verdict.OPEN;
    } else if (knownHit(doc) == HitScan.NONE) {
      Chunk chunk = values.chunk();
      int to = values.endOfDocsOnPage();
      if (longestWanted <= ShortValueScan.MAX_LENGTH
          && (to - values.textStart()) >> chunk.pageShift() < 2) {
        shortValues =
            shortValues != null ? shortValues : new ShortValueScan(plan.program(), values, work);
        int found = shortValues.scan(chunk, values.textStart(), to, longestWanted);
        return found < values.textEnd() ? Verdict.MATCH : Verdict.NO_MATCH;
      }
      scan(doc, to);
    }
    return knownHit(doc) == doc ? Verdict.MATCH : Verdict.NO_MATCH;
  }

  @Override
  public int nextHit(int target, int end) throws IOException {
    try {
      int hit = knownHit(target);
      for (int from = target;
          hit == HitScan.NONE && values.seek(from) < end;
          from = values.chunk().lastDoc() + 1) {
        scan(from, values.endOfDocsBefore(end));
        hit = knownHit(from);
      }
      doc = hit != HitScan.NONE ? hit : nextCandidate(Math.max(target, end));
      return doc;
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }

  private int knownHit(int target) {
    return hits == null ? HitScan.NONE : hits.knownHit(target);
  }

  /**
   * Scans up to the byte offset {@code to}, from the current document of {@link #values}. That is
   * the first document from {@code target} on.
   */
  private void scan(int target, int to) throws IOException {
    Chunk chunk = values.chunk();
    PageSet candidates = pages.of(chunk);
    int from = values.textStart();
    if (from < to && candidates.next(from >> chunk.pageShift()) < chunk.pageCount()) {
      hits = hits != null ? hits : new HitScan(plan, values, chunk, candidates, work);
      hits.moveTo(chunk, candidates);
      hits.scan(target, from, to);
    }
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
    int known = knownHit(target);
    try {
      doc = known != HitScan.NONE ? known : nextCandidate(target);
      return doc;
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }

  /**
   * Moves {@link #values} to the first document that has a byte on a candidate page and that no
   * scan has ruled out.
   */
  private int nextCandidate(int target) throws IOException {
    for (; values.seek(target) != NO_MORE_DOCS; target = values.chunk().lastDoc() + 1) {
      Chunk chunk = values.chunk();
      int start = values.textStart();
      int from = hits == null ? start : Math.max(start, hits.clearTo(chunk));
      from = shortValues == null ? from : Math.max(from, shortValues.clearTo(chunk));
      int page = pages.of(chunk).next(from >> chunk.pageShift());
      if (page < chunk.pageCount() && from < chunk.textBytes()) {
        int found = Math.max(from, page << chunk.pageShift());
        return found == start ? values.docID() : values.advanceToByte(found);
      }
    }
    return NO_MORE_DOCS;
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
