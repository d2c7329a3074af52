package dev.substring.plugin.shard;

import dev.substring.TextSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.jspecify.annotations.Nullable;

/**
 * A field's stored values. Unlike the library's own source, it can read a run of documents through
 * the host's wrapping readers without decompressing their block for each.
 */
public record StoredText(Sequential sequential) implements TextSource {
  /** A document at most this far after the previous one counts as part of a run. */
  private static final int RUN_GAP = 16;

  /** Opens stored fields that keep the last block decompressed. They belong to one thread. */
  public interface Sequential {
    /** May return plain stored fields if the reader has no sequential ones. */
    StoredFields open(LeafReader reader) throws IOException;
  }

  @Override
  public Values open(LeafReaderContext segment, String field) throws IOException {
    Reader reader = new Reader(segment.reader(), field, sequential);
    return doc ->
        reader.read(doc).stream().map(bytes -> new String(bytes, StandardCharsets.UTF_8)).toList();
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment, String field) {
    return true;
  }

  /** Reads one stored field of one segment as bytes. */
  public static final class Reader extends StoredFieldVisitor {
    private final LeafReader segment;
    private final String field;
    private final Sequential sequential;
    private final StoredFields single;
    private @Nullable StoredFields run;
    private long lastDoc = Integer.MIN_VALUE;
    private List<byte[]> values = List.of();

    /** A reader for one thread. */
    public Reader(LeafReader segment, String field, Sequential sequential) throws IOException {
      this.segment = segment;
      this.field = field;
      this.sequential = sequential;
      this.single = segment.storedFields();
    }

    /** A document's values, with strings in UTF-8. */
    public List<byte[]> read(int doc) throws IOException {
      StoredFields fields = single;
      if (doc - lastDoc <= RUN_GAP) {
        run = run == null ? sequential.open(segment) : run;
        fields = run;
      }
      lastDoc = doc;
      values = new ArrayList<>(1);
      fields.document(doc, this);
      return values;
    }

    @Override
    public void binaryField(FieldInfo info, byte[] value) {
      values.add(value);
    }

    @Override
    public Status needsField(FieldInfo info) {
      return field.equals(info.name) ? Status.YES : Status.NO;
    }

    @Override
    public void stringField(FieldInfo info, String value) {
      values.add(value.getBytes(StandardCharsets.UTF_8));
    }
  }
}
