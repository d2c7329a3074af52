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
 * The query class for the plugin's searches of a field's text. The fetch phase looks for instances
 * in the host's query.
 *
 * <p>If a clause has only a pattern, the pattern's matches decide. If it has a {@link ValueTest}, a
 * document needs a whole value that passes, and any pattern only narrows the search.
 *
 * <p>A clause references its request and its automata. It rewrites to queries that reference
 * neither, and only the rewritten queries reach the query cache.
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

  /** The pattern that gives this clause's matches, or null if the clause matches whole values. */
  public @Nullable SubstringPattern pattern() {
    return test == null && query != null ? query.pattern() : null;
  }

  /** A document's values that pass the test, keyed by their index among its values. */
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
   * Whether any segment has the field. The {@code plain} highlighter rewrites a query against a
   * reader of one field's tokens, which throws if asked for its fields. That reader has no {@code
   * substring} field.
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
   * Reports the name of the internal grams field, not the field's own. A host's highlighter
   * analyzes the whole text for any unknown query on its field, and refuses a long text.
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
