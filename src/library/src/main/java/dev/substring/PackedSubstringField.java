package dev.substring;

import dev.substring.format2.Format2Source;
import dev.substring.text.TextBuffer;
import java.util.Objects;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.util.BytesRef;

/**
 * Indexes text for fast substring search, in about the space of the text itself. One index serves
 * every kind of pattern and every option.
 *
 * <pre>{@code
 * config.setCodec(SubstringCodec.wrap(config.getCodec()));
 * doc.add(new PackedSubstringField("body", text));
 * }</pre>
 *
 * <p>To Lucene it is one binary doc value, named {@code body._substring.v2}, so a field of your own
 * named {@code body} can stay beside it. The {@link SubstringCodec} compresses and indexes those
 * values as a segment is written. Without the codec, searches give the same results by scanning.
 *
 * <p>A document takes one {@code PackedSubstringField} of a name: give all the values to that one.
 */
public final class PackedSubstringField extends Field {
  private final TextBuffer text = new TextBuffer();

  /**
   * A field with some values. Order, duplicates and empty values are kept.
   *
   * @throws IllegalArgumentException if a value is over {@link SubstringField#MAX_VALUE_BYTES}
   */
  public PackedSubstringField(String name, String... values) {
    super(
        Format2Source.luceneName(Objects.requireNonNull(name, "name")), BinaryDocValuesField.TYPE);
    for (String value : values) {
      add(value);
    }
  }

  /**
   * Adds a value, at any time before the document is indexed.
   *
   * @throws IllegalArgumentException if the value is over the limit; the field is then as it was
   */
  public void add(CharSequence value) {
    text.add(Objects.requireNonNull(value, "value"));
  }

  @Override
  public BytesRef binaryValue() {
    return new BytesRef(text.bytes(), 0, text.byteLength());
  }
}
