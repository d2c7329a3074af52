package dev.substring;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.jspecify.annotations.Nullable;

/**
 * Where a query finds the text of documents that have no {@link PackedSubstringField} or {@link
 * SubstringField}. Implement it to search text that is kept elsewhere, such as inside a stored JSON
 * document.
 *
 * <p>The choice is made for each document: its substring field if it has one, and otherwise the
 * source that was given to {@link SubstringQuery#withSource}.
 *
 * <h2>The built-in sources</h2>
 *
 * <p>Bytes are read as UTF-8, and malformed ones as U+FFFD. Lucene stores a lone surrogate as
 * U+FFFD, whereas a substring field keeps it. Sorted-set doc values come in byte order, without
 * duplicates.
 *
 * <p>An uninverting reader, as in Solr, shows a field's terms as doc values. Terms are not the
 * text, so they are not searched. The one exception is {@link #docValues} on a field without
 * frequencies and norms, such as a {@code StringField}.
 *
 * <p>The first search of a segment lists the documents that have no substring field, and later
 * searches reuse that list. If a field has neither norms nor doc values, Lucene cannot tell which
 * documents have it. The first search then reads every document on the list, and later searches
 * skip the documents that had no text.
 *
 * <h2>A source of your own</h2>
 *
 * <p>Make it thread-safe. A source is part of a query's identity, but its results are cached only
 * if it overrides {@link #isCacheable}. The source may then be kept in the query cache, so give it
 * {@code equals} and {@code hashCode}, and let it hold no reader. With a cacheable source, later
 * searches skip documents that had no text, as they do with the built-in ones.
 */
@FunctionalInterface
public interface TextSource {
  /**
   * The default: a document's stored values, or its binary, sorted or sorted-set doc values if it
   * has none stored. A document that has the field but no such text, as with a field that is only
   * indexed, fails the search with {@link IllegalStateException}.
   */
  static TextSource storedOrDocValues() {
    return TextSources.BuiltIn.STORED_OR_DOC_VALUES;
  }

  /** Doc values alone, which saves reading the stored document. */
  static TextSource docValues() {
    return TextSources.BuiltIn.DOC_VALUES;
  }

  /**
   * Only the text in a {@link PackedSubstringField} or {@link SubstringField}. Give it to a query
   * to skip documents without such a field, or open it yourself to read values back.
   */
  static TextSource substringField() {
    return TextSources.BuiltIn.SUBSTRING_FIELD;
  }

  /**
   * Gives a source of your own a name. Without a name, a {@link SubstringIndex} cannot tell the
   * source from others, and keeps no copy of its text.
   *
   * <p>The name is a promise: for one segment and field, all sources of that name give the same
   * text, also after a restart. So change the name when you change what the source returns, or any
   * data outside the index that it reads. An update of the segment's doc values is noticed.
   */
  static TextSource named(String name, OfSegment source) {
    return new TextSources.Named(
        Objects.requireNonNull(name, "name"), Objects.requireNonNull(source, "source"));
  }

  /** Opens a field of a segment, or returns null if no document there has text in it. */
  @Nullable Values open(LeafReaderContext segment, String field) throws IOException;

  /** Whether the text can never change while the segment is open. If so, results may be cached. */
  default boolean isCacheable(LeafReaderContext segment, String field) {
    return false;
  }

  /**
   * The source that {@link #named} takes. It sees a segment alone, without {@code docBase} or the
   * reader around it, because one copy serves every reader that has the segment.
   */
  @FunctionalInterface
  interface OfSegment {
    /** Opens a field, or returns null if no document has text in it. */
    @Nullable Values open(LeafReader segment, String field) throws IOException;
  }

  /** One field of one segment. It is used by one thread, for documents in rising order. */
  @FunctionalInterface
  interface Values {
    /** The values of a document, by its number within the segment; empty if it has none. */
    List<String> get(int doc) throws IOException;
  }
}
