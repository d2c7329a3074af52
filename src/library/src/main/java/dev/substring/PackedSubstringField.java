package dev.substring;

import dev.substring.format2.Format2Source;
import dev.substring.format2.OncePerDocument;
import dev.substring.text.TextBuffer;
import java.util.List;
import java.util.Objects;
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
 * <p>A document takes one {@code PackedSubstringField} of a name: add all the values to the same
 * instance.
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
        Format2Source.luceneName(Objects.requireNonNull(name, "name")), new OncePerDocument(name));
    // Field's setters for other value types name the class of fieldsData when they throw.
    fieldsData = text;
    for (String value : values) {
      add(value);
    }
  }

  /**
   * Adds a value, at any time before the document is indexed.
   *
   * @throws IllegalArgumentException if the value is over the limit; the field is then unchanged
   */
  public void add(CharSequence value) {
    text.add(Objects.requireNonNull(value, "value"));
  }

  /**
   * Replaces all the values with one, so that the field can serve the next document.
   *
   * @throws IllegalArgumentException if the value is over the limit; the field then has no values
   */
  @Override
  public void setStringValue(String value) {
    text.set(List.of(value));
  }

  @Override
  public BytesRef binaryValue() {
    ((OncePerDocument) type).beforeValue();
    return new BytesRef(text.bytes(), 0, text.byteLength());
  }
}
