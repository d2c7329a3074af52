package dev.substring.plugin.field;

import dev.substring.plugin.shard.Comparison;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A value as the term that a {@code keyword} field would have. A percolator searches its documents
 * in a temporary index, where no engine supplies the terms, so the documents must carry them.
 */
public final class PercolatedTerm extends Field {
  /**
   * The id under which both hosts' percolators parse a document. {@code PercolatorIT} checks it.
   */
  private static final String PERCOLATED_ID = "_temp_id";

  /** A value that is too long for a term is truncated. A {@code keyword} field would refuse it. */
  public PercolatedTerm(String field, String value, Comparison comparison) {
    super(field, term(comparison.normalize(value)), StringField.TYPE_NOT_STORED);
  }

  private static BytesRef term(String value) {
    BytesRef term = new BytesRef(value);
    term.length = Math.min(term.length, IndexWriter.MAX_TERM_LENGTH);
    return term;
  }

  /** Whether a document with this id may be a percolator's. */
  public static boolean isFor(@Nullable String id) {
    return PERCOLATED_ID.equals(id);
  }

  /**
   * Removes these terms from a user's document that happens to have the percolator's id. Lucene
   * requires a field to have terms in all of its documents or in none.
   */
  public static void removeFrom(List<IndexableField> document) {
    document.removeIf(PercolatedTerm.class::isInstance);
  }
}
