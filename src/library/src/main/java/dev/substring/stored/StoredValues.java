package dev.substring.stored;

import dev.substring.source.Docs;
import dev.substring.source.ValueReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.StoredFieldVisitor;
import org.apache.lucene.index.StoredFields;
import org.jspecify.annotations.Nullable;

/** Reads a stored field. Binary values are taken as UTF-8. */
final class StoredValues extends StoredFieldVisitor implements ValueReader {
  /**
   * After this many reads within {@link #CLOSE} documents of the read before, it is faster to
   * decompress whole blocks once.
   */
  private static final int CLOSE_READS = 4;

  private static final int CLOSE = 64;

  private final LeafReader reader;
  private final String field;
  private final StoredFields randomAccess;
  private @Nullable StoredFields sequential;
  private int lastDoc = -1;
  private int closeReads;
  private List<String> values = new ArrayList<>();
  private boolean sawNumber;

  StoredValues(LeafReader reader, String field) throws IOException {
    this.reader = reader;
    this.field = field;
    this.randomAccess = reader.storedFields();
  }

  @Override
  public List<String> values(int doc) throws IOException {
    closeReads = doc - lastDoc <= CLOSE ? Math.min(CLOSE_READS, closeReads + 1) : 0;
    lastDoc = doc;
    values = new ArrayList<>(1);
    sawNumber = false;
    (closeReads == CLOSE_READS ? sequential() : randomAccess).document(doc, this);
    return values;
  }

  /** Whether the last document stored a number in the field. */
  boolean sawNumber() {
    return sawNumber;
  }

  private StoredFields sequential() throws IOException {
    if (sequential == null) {

      sequential =
          Docs.withoutTimeout(reader) instanceof CodecReader codec
              ? codec.getFieldsReader().getMergeInstance()
              : randomAccess;
    }
    return sequential;
  }

  @Override
  public Status needsField(FieldInfo info) {
    return info.name.equals(field) ? Status.YES : Status.NO;
  }

  @Override
  public void stringField(FieldInfo info, String value) {
    values.add(value);
  }

  @Override
  public void binaryField(FieldInfo info, byte[] value) {
    values.add(new String(value, StandardCharsets.UTF_8));
  }

  @Override
  public void intField(FieldInfo info, int value) {
    sawNumber = true;
  }

  @Override
  public void longField(FieldInfo info, long value) {
    sawNumber = true;
  }

  @Override
  public void floatField(FieldInfo info, float value) {
    sawNumber = true;
  }

  @Override
  public void doubleField(FieldInfo info, double value) {
    sawNumber = true;
  }
}
