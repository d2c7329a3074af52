package dev.substring;

import dev.substring.format1.FieldWriter;
import dev.substring.format1.GramIndex;
import dev.substring.format1.Paging;
import dev.substring.format2.Format2Source;
import dev.substring.search.Sources;
import dev.substring.shared.base.FormatFields;
import dev.substring.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.lucene.document.Field;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/**
 * Indexes text for fast substring search: it keeps the text in pages, and the grams of each page.
 * It needs no codec. {@link PackedSubstringField} is half the size, and faster.
 *
 * <pre>{@code
 * SubstringField.create("body", text).forEach(doc::add);
 * }</pre>
 *
 * <p>It writes ordinary Lucene fields with stock codecs, under names that start with {@code
 * body._substring}, so a field of your own named {@code body} can stay beside it. A document takes
 * one {@code SubstringField} of a name: add all the values to the same instance.
 */
public final class SubstringField {
  /**
   * The most bytes of UTF-8 in one value: 256 MiB. All the values of a field may have 1 GiB
   * together.
   */
  public static final int MAX_VALUE_BYTES = Text.MAX_VALUE_BYTES;

  private final FieldWriter writer;

  /** Starts the field of one document, for values that arrive one at a time. */
  public SubstringField(String name) {
    this(name, Paging.STANDARD);
  }

  SubstringField(String name, Paging paging) {
    writer = new FieldWriter(Objects.requireNonNull(name, "name"), paging);
  }

  /**
   * The Lucene fields for some values; add them all to the document. Order, duplicates and empty
   * values are kept.
   *
   * @throws IllegalArgumentException if a value is over the limit
   */
  public static List<Field> create(String name, String... values) {
    SubstringField field = new SubstringField(name);
    List<Field> fields = new ArrayList<>();
    for (String value : values) {
      fields.addAll(field.add(value));
    }
    return fields;
  }

  /**
   * Adds a value, at any time before the document is indexed. Returns the Lucene fields that the
   * document now needs besides those returned before, which may be none.
   *
   * @throws IllegalArgumentException if the value is over the limit; the field is then unchanged
   */
  public List<Field> add(CharSequence value) {
    return writer.add(Objects.requireNonNull(value, "value"));
  }

  /**
   * A query for the documents that have a field of this name in either format, even an empty one.
   */
  public static Query existsQuery(String name) {
    return new ConstantScoreQuery(
        new BooleanQuery.Builder()
            .add(new TermQuery(GramIndex.marker(name)), BooleanClause.Occur.SHOULD)
            .add(new FieldExistsQuery(Format2Source.luceneName(name)), BooleanClause.Occur.SHOULD)
            .build());
  }

  /**
   * The name of the substring field that a Lucene field belongs to: {@code body} for {@code
   * body._substring.0}. Empty for any Lucene field that this library does not write.
   */
  public static Optional<String> ownerOf(String luceneField) {
    return FormatFields.ownerOf(luceneField);
  }

  /**
   * The highest format version that a field has in an index; empty if it is not a substring field.
   */
  public static OptionalInt formatVersion(IndexReader reader, String name) throws IOException {
    int version = Sources.formatVersion(reader, name);
    return version == 0 ? OptionalInt.empty() : OptionalInt.of(version);
  }
}
