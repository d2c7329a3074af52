package dev.substring.format1;

import dev.substring.text.Location;
import dev.substring.text.TextBuffer;
import dev.substring.unicode.Utf8;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Turns the values of one field of one document into Lucene fields. Those fields read the text only
 * when they are indexed, so more values can be added until then.
 */
public final class FieldWriter {
  private static final FieldType GRAMS = new FieldType();

  static {
    GRAMS.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
    GRAMS.setOmitNorms(true);
    // GramField supplies its own tokens. This keeps the writer from asking an analyzer about the
    // field.
    GRAMS.setTokenized(false);
    GRAMS.freeze();
  }

  private final String name;
  private final Paging paging;
  private final TextBuffer text = new TextBuffer();
  private @Nullable VolumeField lastVolume;

  public FieldWriter(String name, Paging paging) {
    this.name = name;
    this.paging = paging;
  }

  /** Adds a value, and returns the fields that the document needs beyond those returned before. */
  public List<Field> add(CharSequence value) {
    text.add(value);
    List<Field> added = new ArrayList<>(2);
    VolumeField last = lastVolume;
    if (last == null) {
      last = new VolumeField(0, 0, new Location());
      added.add(new GramField());
      added.add(last);
    }
    byte[] bytes = text.bytes();
    while (paging.nominalStart(last.volume + 1) < text.byteLength()) {
      int start = startOf(last.volume + 1);
      Location location = new Location();
      location.set(last.location);
      location.advance(bytes, last.start, start, bytes[start] == '\n');
      last = new VolumeField(last.volume + 1, start, location);
      added.add(last);
    }
    lastVolume = last;
    return added;
  }

  private int startOf(int volume) {
    int length = text.byteLength();
    return Utf8.align(text.bytes(), (int) Math.min(paging.nominalStart(volume), length), length);
  }

  private final class GramField extends Field {
    GramField() {
      super(Paging.gramField(FieldWriter.this.name), GRAMS);
    }

    @Override
    public TokenStream tokenStream(@Nullable Analyzer analyzer, @Nullable TokenStream reuse) {
      return (reuse instanceof GramStream stream ? stream : new GramStream()).over(text, paging);
    }
  }

  private final class VolumeField extends Field {
    final int volume;
    final int start;
    final Location location;

    VolumeField(int volume, int start, Location location) {
      super(Paging.volumeField(FieldWriter.this.name, volume), BinaryDocValuesField.TYPE);
      this.volume = volume;
      this.start = start;
      this.location = location;
    }

    @Override
    public BytesRef binaryValue() {
      return Volume.write(text, paging.nominalStart(volume), start, startOf(volume + 1), location);
    }
  }
}
