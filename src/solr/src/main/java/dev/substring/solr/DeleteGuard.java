package dev.substring.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.solr.common.SolrException;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a delete that would fail as a search, before Solr logs the query and hands it to Lucene's
 * writer, which closes itself if the query throws.
 *
 * <p>The parsed query does not show all of its clauses: a join or a function hides them, and
 * edismax drops a clause that throws. So each substring clause is noted while it is parsed.
 */
final class DeleteGuard {
  /** The clauses so far, while {@link #check} parses on this thread. */
  private static final ThreadLocal<@Nullable List<Clause>> CLAUSES = new ThreadLocal<>();

  private DeleteGuard() {}

  /** Makes one clause of a query. */
  interface Clause {
    Query make() throws SyntaxError;
  }

  /** Records a clause for checking, if this thread is parsing a delete. */
  static void note(Clause clause) {
    List<Clause> clauses = CLAUSES.get();
    if (clauses != null) {
      clauses.add(clause);
    }
  }

  /**
   * Checks a delete's clauses, then rewrites the whole query and creates its weight. Those steps
   * reveal Solr's own failures, such as too many clauses.
   */
  static void check(String query, SolrQueryRequest request) throws IOException {
    List<Clause> clauses = new ArrayList<>();
    CLAUSES.set(clauses);
    try {
      Query parsed = QParser.getParser(query, request).getQuery();
      for (Clause clause : clauses) {
        if (clause.make() instanceof LimitedQuery limited
            && limited.query.source() instanceof OldText source) {
          source.checkNoneIsMissing(request, limited.query.field());
        }
      }
      if (parsed != null) {
        request
            .getCore()
            .withSearcher(
                searcher ->
                    searcher.createWeight(
                        searcher.rewrite(QueryUtils.makeQueryable(parsed)),
                        ScoreMode.COMPLETE_NO_SCORES,
                        1));
      }
    } catch (SyntaxError | IllegalArgumentException | IndexSearcher.TooManyClauses bad) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, bad.getMessage(), bad);
    } finally {
      CLAUSES.remove();
    }
  }
}
