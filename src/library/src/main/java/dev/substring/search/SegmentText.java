package dev.substring.search;

import dev.substring.plan.QueryPlan;
import dev.substring.plan.SearchPlan;
import dev.substring.source.CopyUse;
import dev.substring.source.Damage;
import dev.substring.source.SegmentSource;
import dev.substring.text.Finder;
import dev.substring.text.SizedText;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.util.Bits;
import org.jspecify.annotations.Nullable;

/** One field's text in one segment, from whichever source has each document. For one thread. */
public final class SegmentText {
  final LeafReader reader;
  final List<SegmentSource> sources;

  /** Pass every failure to read this text to {@link Damage#check}. */
  public final Damage damage;

  /** Null unless a {@code SubstringIndex} was asked for the segment's copy. */
  public final @Nullable CopyUse copy;

  private final Map<SegmentSource, boolean[]> lookedUp = new HashMap<>();

  SegmentText(
      LeafReader reader, List<SegmentSource> sources, Damage damage, @Nullable CopyUse copy) {
    this.copy = copy;
    this.damage = damage;
    this.reader = reader;
    this.sources = sources;
  }

  /** Whether no document has any text. */
  public boolean isEmpty() {
    return sources.isEmpty();
  }

  /** The first source that has a document, or null if none does. */
  public @Nullable SegmentSource sourceOf(int doc) throws IOException {
    for (int i = 0; i < sources.size(); i++) {
      if (sources.get(i).has(doc)) {
        return sources.get(i);
      }
    }
    return null;
  }

  /** If a document should have an index but has to be scanned, the cause; else null. */
  @Nullable String whyScanned(SearchPlan plan, int doc) throws IOException {
    try {
      String cause = null;
      for (SegmentSource source : sources) {
        if (source.has(doc)) {
          cause = cause != null ? cause : source.whyScanned(plan, doc);
          return cause != null && copy != null && Sources.isStored(source)
              ? "segment " + copy.segment() + ", as " + copy.whyNone()
              : cause;
        }
        cause = source.whyLeftOut();
      }
      return null;
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }

  /** A note for an explanation if the document is read from a copy or from format 1; else empty. */
  String place(int doc) throws IOException {
    SegmentSource source = sourceOf(doc);
    if (copy != null && source != null && source == copy.source()) {
      return " (read from the copy of segment " + copy.segment() + ")";
    }
    return Sources.isFormat1(source) ? " (indexed in an unpacked field)" : "";
  }

  /** The pages that lack the grams which a plan needs. */
  public long pagesWithoutGrams(SearchPlan plan) {
    return sources.stream().mapToLong(source -> source.pagesWithoutGrams(plan)).sum();
  }

  /** A document's values. */
  public List<String> values(int doc) throws IOException {
    try {
      return text(doc).values();
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }

  /** A document's text, valid until the next call. It is empty if there is no value. */
  public SizedText text(int doc) throws IOException {
    return text(sourceOf(doc), doc);
  }

  private static SizedText text(@Nullable SegmentSource source, int doc) throws IOException {
    return source == null || source.isRemnant(doc) ? new TextBuffer() : source.text(doc);
  }

  /**
   * Restarts a finder on one document, such as a hit to be shown, and narrows it to the candidate
   * pages. The finder must run the plan's programs.
   */
  public Finder start(QueryPlan plan, Finder search, int doc) throws IOException {
    try {
      SegmentSource source = sourceOf(doc);
      search.restart(text(source, doc));
      if (source != null) {
        narrow(source, plan, search, doc);
      }
      return search;
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }

  void narrow(SegmentSource source, QueryPlan plan, Finder finder, int doc) throws IOException {
    if (!plan.isCombined()) {
      source.narrow(plan.first(), finder.search(0), doc);
      return;
    }
    boolean[] wanted = worthLookingUp(source, plan);
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i]) {
        source.narrow(plan.all().get(i), finder.search(i), doc);
      }
    }
  }

  /** As {@link AllParts#worthLookingUp}, worked out once for each source. */
  boolean[] worthLookingUp(SegmentSource source, QueryPlan plan) throws IOException {
    boolean[] known = lookedUp.get(source);
    if (known == null) {
      known = AllParts.worthLookingUp(plan, source);
      lookedUp.put(source, known);
    }
    return known;
  }

  /** Lets the sources free large memory while other segments are read. */
  public void rest() {
    for (SegmentSource source : sources) {
      source.rest();
    }
  }

  /** The number of documents that match, if the sources know it without a search; else -1. */
  int count(SearchPlan plan) throws IOException {
    int count = sources.isEmpty() || reader.hasDeletions() ? -1 : sources.get(0).count(plan);
    for (int i = 1; i < sources.size() && count >= 0; i++) {
      count = sources.get(i).count(plan) == 0 ? count : -1;
    }
    return count;
  }

  /**
   * The number of pages of text in the segment. Deleted documents count only where they are on
   * shared pages.
   */
  public long pages() throws IOException {
    try {
      long pages = 0;
      for (SegmentSource source : sources) {
        pages += source.sharedPages();
      }
      Bits live = reader.getLiveDocs();
      for (int doc = 0; doc < reader.maxDoc(); doc++) {
        SegmentSource source = live == null || live.get(doc) ? sourceOf(doc) : null;
        pages += source == null ? 0 : source.ownPages(doc);
      }
      return pages;
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }
}
