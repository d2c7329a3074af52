package dev.substring.stored;

import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Candidates;
import dev.substring.source.Demand;
import dev.substring.source.Docs;
import dev.substring.source.Goal;
import dev.substring.source.SegmentSource;
import dev.substring.source.ValueReader;
import dev.substring.text.SizedText;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.DocIdSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * Serves the documents that no index covers. It reads their text from stored fields, doc values or
 * the application's own source, and every one of them is a candidate.
 */
public final class StoredSource implements SegmentSource {
  private final LeafReader reader;
  private final String field;
  private final ValueReader.Opener opener;
  private final List<SegmentSource> earlier;
  private final WorkMeter work;
  private @Nullable ValueReader values;
  private @Nullable Unindexed unindexed;

  /** The text of {@link #bufferedDoc}. */
  private final TextBuffer buffer = new TextBuffer();

  private int bufferedDoc = -1;
  private int lastAsked = -1;

  private StoredSource(
      LeafReader reader,
      String field,
      ValueReader.Opener opener,
      List<SegmentSource> earlier,
      WorkMeter work)
      throws IOException {
    this.reader = reader;
    this.field = field;
    this.opener = opener;
    this.earlier = earlier;
    this.work = work;
    values = opener.open();
  }

  /** Null if {@code opener} has no text in this segment. */
  public static @Nullable StoredSource open(
      LeafReader reader,
      String field,
      ValueReader.Opener opener,
      List<SegmentSource> earlier,
      WorkMeter work)
      throws IOException {
    StoredSource source = new StoredSource(reader, field, opener, earlier, work);
    return source.values == null ? null : source;
  }

  @Override
  public boolean has(int doc) {
    return true;
  }

  @Override
  public boolean hasAll() {
    return true;
  }

  @Override
  public DocIdSetIterator docs() {
    return DocIdSetIterator.all(reader.maxDoc());
  }

  @Override
  public SizedText text(int doc) throws IOException {
    if (doc != bufferedDoc) {
      // If reading fails, the buffer must belong to no document, and the reader may have passed
      // this one.
      bufferedDoc = -1;
      if (doc <= lastAsked && values != null) {
        values = opener.open();
      }
      lastAsked = doc;
      buffer.set(values == null ? List.of() : values.values(doc));
      bufferedDoc = doc;
      // Never strike off a deleted document: the ValueReader may skip it, yet an older IndexReader
      // may still show it.
      if (unindexed != null && buffer.isEmpty() && !Docs.isDeleted(reader, doc)) {
        unindexed.strikeOff(doc);
      }
      work.load(SegmentSource.nominalPages(buffer.byteLength()));
    }
    return buffer;
  }

  @Override
  public @Nullable Candidates candidates(SearchPlan plan, Goal goal, Demand demand)
      throws IOException {
    if (isEmpty() || values == null) {
      return null;
    }
    return new Candidates.Whole(
        unindexed == null ? values.docs(reader.maxDoc()) : unindexed.iterator());
  }

  /** True only if it is known that no document that the earlier sources lack has text here. */
  public boolean isEmpty() throws IOException {
    if (values != null && unindexed == null) {
      unindexed = Unindexed.of(reader, field, earlier, values, opener.identity());
    }
    return values == null || (unindexed != null && unindexed.isEmpty());
  }

  @Override
  public String whyScanned(SearchPlan plan, int doc) {
    return "the document has no substring field for \""
        + field
        + "\"; search with a SubstringIndex, index it with one, or call SubstringCodec.upgrade";
  }

  @Override
  public int count(SearchPlan plan) throws IOException {
    return isEmpty() ? 0 : -1;
  }
}
