package dev.substring.plugin.query;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.plugin.field.FieldText;
import dev.substring.plugin.shard.Shard;
import dev.substring.shared.base.FormatFields;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MatchNoDocsQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Every query that the plugin makes. The fetch phase finds these again in the host's query.
 *
 * <p>With a pattern alone, its matches decide. With a test, a document needs a whole value that
 * passes, and the pattern, if there is one, only narrows the search.
 *
 * <p>A clause holds its request and its automata. It rewrites to queries that hold neither, and
 * only those reach the query cache.
 */
public final class Clause extends Query {
  final @Nullable Shard shard;
  public final FieldText text;
  final @Nullable SubstringQuery query;
  final @Nullable ValueTest test;

  /** Finds the hits among documents that lack the field's index. Null if there are none. */
  private final @Nullable Query backlog;

  Clause(
      @Nullable Shard shard,
      FieldText text,
      @Nullable SubstringQuery query,
      @Nullable ValueTest test,
      @Nullable Query backlog) {
    this.backlog = backlog;
    this.shard = shard;
    this.text = text;
    this.query = query;
    this.test = test;
  }

  /** The clauses in a query, except those under {@code must_not}. */
  public static List<Clause> within(Query query) {
    Set<Clause> found = new LinkedHashSet<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            if (leaf instanceof Clause clause) {
              found.add(clause);
            }
          }
        });
    return List.copyOf(found);
  }

  /** The pattern whose matches are this clause's, or null if its matches are whole values. */
  public @Nullable SubstringPattern pattern() {
    return test == null && query != null ? query.pattern() : null;
  }

  /** A document's values that pass the test, by their numbers. */
  public Map<Integer, String> passingValues(LeafReaderContext segment, int doc) throws IOException {
    Runnable cancellation = Shard.cancellation(segment);
    List<String> values = text.values(segment, doc);
    Map<Integer, String> passing = new TreeMap<>();
    for (int i = 0; i < values.size(); i++) {
      if (test != null && test.passes(values.get(i), cancellation)) {
        passing.put(i, values.get(i));
      }
    }
    return passing;
  }

  @Override
  public Query rewrite(IndexSearcher searcher) throws IOException {
    if (shard != null && shard.searcher() != searcher) {
      shard.budget().releasePatterns();
    }
    if (!hasField(searcher)) {
      return new MatchNoDocsQuery("no document has the field [" + text.field() + "]");
    }
    Query candidates =
        query == null
            ? new FieldExistsQuery(text.field())
            : searcher.getTimeout() == null ? query : new Untimed(query.rewrite(searcher));
    if (backlog != null) {
      return new BooleanQuery.Builder()
          .add(candidates, BooleanClause.Occur.SHOULD)
          .add(backlog, BooleanClause.Occur.SHOULD)
          .build();
    } else if (test == null) {
      return candidates;
    }
    return new ConstantScoreQuery(
        new BooleanQuery.Builder()
            .add(candidates, BooleanClause.Occur.FILTER)
            .add(PassingValues.query(text.field(), test), BooleanClause.Occur.FILTER)
            .build());
  }

  /**
   * The {@code plain} highlighter rewrites a query on a reader of one field's tokens, which throws
   * if it is asked what fields it has. It has none of ours.
   */
  private boolean hasField(IndexSearcher searcher) throws IOException {
    try {
      for (LeafReaderContext segment : searcher.getLeafContexts()) {
        if (text.isSearchableIn(segment) || backlog != null) {
          return true;
        }
      }
      return false;
    } catch (UnsupportedOperationException onlyTokens) {
      return false;
    }
  }

  /**
   * Goes by the name of the grams, not of the field. A host's highlighter analyzes the whole text
   * for any query on its field that it does not know, and refuses a long one.
   */
  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(text.field() + FormatFields.SUFFIX)) {
      visitor.visitLeaf(this);
    }
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return (query == null ? text.field() + ":*" : query.toString(defaultField))
        + (test == null ? "" : " where " + test);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Clause clause
        && text.field().equals(clause.text.field())
        && Objects.equals(query, clause.query)
        && Objects.equals(test, clause.test);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), text.field(), query, test);
  }
}
