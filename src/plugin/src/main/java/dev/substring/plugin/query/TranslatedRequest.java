package dev.substring.plugin.query;

import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchAllDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.jspecify.annotations.Nullable;

/**
 * A request's query after {@link TermQueries} has changed it. It runs with the host's filters, such
 * as an alias's, but shows a visitor only what the user asked for, so that no filter is
 * highlighted.
 */
public final class TranslatedRequest extends Query {
  private final Query filtered;
  private final Query asked;

  /** Both queries must already be translated. */
  public TranslatedRequest(Query filtered, Query asked) {
    this.filtered = filtered;
    this.asked = asked;
  }

  /**
   * Rewrites according to the caller. A search gets the filtered query fully rewritten, because
   * OpenSearch assumes that a request's query already is. The hosts' highlighters must see only the
   * user's clauses, unrewritten. Most pass a reader of one hit's tokens, which no search does. Any
   * other caller with a plain {@code IndexSearcher} gets an equivalent query with the filters under
   * {@code MUST_NOT}, where a highlighter does not look.
   */
  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    if (searcher.getClass() != IndexSearcher.class) {
      return searcher.rewrite(filtered);
    }
    return searcher.getIndexReader() instanceof LeafReader
        ? asked
        : without(asked, without(new MatchAllDocsQuery(), filtered));
  }

  private static Query without(Query wanted, Query unwanted) {
    return new BooleanQuery.Builder().add(wanted, Occur.MUST).add(unwanted, Occur.MUST_NOT).build();
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost)
      throws IOException {
    return searcher.createWeight(searcher.rewrite(filtered), scoreMode, boost);
  }

  @Override
  public void visit(QueryVisitor visitor) {
    asked.visit(visitor);
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return filtered.toString(defaultField);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TranslatedRequest request && filtered.equals(request.filtered);
  }

  @Override
  public int hashCode() {
    return filtered.hashCode();
  }
}
