package dev.substring.solr;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.TextSource;
import dev.substring.scan.WorkMeter;
import dev.substring.shared.Ranked;
import dev.substring.shared.base.Scoring;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.apache.solr.common.SolrException;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.StrField;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.QueryLimits;
import org.apache.solr.search.QueryLimitsExceededException;
import org.jspecify.annotations.Nullable;

/** A substring query that Solr's limits, such as {@code timeAllowed}, stop inside a value. */
final class LimitedQuery extends Query implements Accountable {
  final SubstringQuery query;

  private LimitedQuery(SubstringQuery query) {
    this.query = query;
  }

  /** Refuses a field whose text is not kept. */
  static LimitedQuery of(SchemaField field, SubstringPattern pattern, @Nullable Scoring scoring) {
    SubstringQuery query = new SubstringQuery(field.getName(), pattern).withSource(source(field));
    // A stock text field may have been analysed with substringGrams.
    boolean mayHaveGrams =
        field.getType() instanceof TextField && !(field.getType() instanceof SubstringTextField);
    return new LimitedQuery(
        Ranked.by(scoring, mayHaveGrams ? query.withGramField(field.getName()) : query));
  }

  /** The schema decides, since Solr shows the words of some text fields as doc values. */
  private static TextSource source(SchemaField field) {
    boolean isText = field.getType() instanceof TextField || field.getType() instanceof StrField;
    if (field.getType() instanceof SubstringTextField) {
      return field.stored() ? OldText.STORED : OldText.UNSTORED;
    } else if (isText && field.stored()) {
      return StoredText.SOURCE;
    } else if (field.getType() instanceof StrField && field.hasDocValues()) {
      return TextSource.docValues();
    }
    throw new SolrException(
        SolrException.ErrorCode.BAD_REQUEST,
        "cannot search the field "
            + field.getName()
            + " for substrings: "
            + (isText ? "its text is not stored" : "it is not a text or string field"));
  }

  /**
   * A searcher over the same reader that throws {@link QueryLimitsExceededException} at a limit,
   * which Solr reports as a partial result.
   */
  static IndexSearcher limited(IndexSearcher searcher) {
    QueryLimits limits = QueryLimits.getCurrentLimits();
    if (!limits.isLimitsEnabled() || WorkMeter.isInIndexWriter()) {
      return searcher;
    }
    IndexSearcher limited = new IndexSearcher(searcher.getTopReaderContext());
    limited.setQueryCache(null);
    limited.setTimeout(
        () -> {
          if (limits.shouldExit()) {
            throw new QueryLimitsExceededException(
                "Limits exceeded! (substring): " + limits.limitStatusMessage());
          }
          return false;
        });
    return limited;
  }

  /** The substring queries in a rewritten query by field, except those under {@code MUST_NOT}. */
  static Map<String, Set<SubstringQuery>> clauses(Query query) {
    Map<String, Set<SubstringQuery>> found = new TreeMap<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            if (leaf instanceof SubstringQuery clause) {
              found.computeIfAbsent(clause.field(), field -> new LinkedHashSet<>()).add(clause);
            }
          }
        });
    return found;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) {
    Query rewritten = query.rewrite(searcher);
    @SuppressWarnings("ReferenceEquality") // The rewritten one is equal, but holds no automata.
    boolean same = rewritten == query;
    return same ? this : new LimitedQuery((SubstringQuery) rewritten);
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return query.createWeight(limited(searcher), scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    query.visit(visitor);
  }

  @Override
  public long ramBytesUsed() {
    return query.ramBytesUsed();
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return query.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LimitedQuery limited && query.equals(limited.query);
  }

  @Override
  public int hashCode() {
    return query.hashCode();
  }
}
