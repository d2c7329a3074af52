package dev.substring.solr;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QueryUtils;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a delete while it is being parsed, if one of its clauses would fail as a search.
 *
 * <p>Later is too late. Solr logs the query and hands it to Lucene's writer, which closes itself if
 * the query throws, and a clause that stood in for the bad one would delete other documents.
 * Parsing is also the only step that every clause passes, however it is nested, and that a replay
 * of the log cannot go round.
 */
final class DeleteGuard {
  /** Everything in Solr that parses a delete is in this package or below it. */
  private static final String UPDATING = "org.apache.solr.update.";

  /** The refusals so far, while {@link #checkWhole} parses on this thread. */
  private static final ThreadLocal<@Nullable List<SolrException>> REFUSALS = new ThreadLocal<>();

  private DeleteGuard() {}

  /** Whether this thread is in a method whose full name starts so. */
  static boolean isCalledFrom(String name) {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames.anyMatch(
                    frame ->
                        (frame.getClassName() + "." + frame.getMethodName()).startsWith(name)));
  }

  /**
   * Whether Lucene's writer is running a delete, on any thread and through any searcher. A query
   * must then never throw.
   */
  static boolean isInWriter() {
    return isCalledFrom(IndexWriter.class.getName() + ".");
  }

  /** Makes one clause of a query. */
  interface Clause<E extends Exception> {
    Query make() throws E;
  }

  /** Whether a parser is at work for a delete. */
  static boolean isDeleting(@Nullable QParser parser) {
    SolrRequestInfo current = SolrRequestInfo.getRequestInfo();
    boolean isSearch = current != null && current.getResponseBuilder() != null;
    return parser != null && !isSearch && isCalledFrom(UPDATING);
  }

  /** Makes a clause. In a delete, it also refuses the whole if that fails or could fail later. */
  static <E extends Exception> Query checked(@Nullable QParser parser, Clause<E> clause) throws E {
    if (parser == null || !isDeleting(parser)) {
      return clause.make();
    }
    try {
      Query made = clause.make();
      if (made instanceof LimitedQuery limited && limited.query.source() == NoText.SOURCE) {
        NoText.checkAllAreIndexed(parser.getReq(), limited.query.field());
      }
      return made;
    } catch (Exception failure) {
      SolrException refusal = refusal(failure);
      List<SolrException> refusals = REFUSALS.get();
      if (refusals != null) {
        refusals.add(refusal);
      }
      parser.setLocalParams(new Refusing(refusal));
      throw refusal;
    }
  }

  /**
   * Takes a delete through the steps that prepare a search. That finds what no clause of ours can
   * see: a refusal that an enclosing edismax query has dropped, and Solr's own failures, such as
   * too many clauses.
   */
  static void checkWhole(String query, SolrQueryRequest request) throws IOException {
    List<SolrException> refusals = new ArrayList<>();
    REFUSALS.set(refusals);
    try {
      Query parsed = QParser.getParser(query, request).getQuery();
      if (!refusals.isEmpty()) {
        throw refusals.get(0);
      } else if (parsed != null) {
        request
            .getCore()
            .withSearcher(
                searcher ->
                    searcher.createWeight(
                        searcher.rewrite(QueryUtils.makeQueryable(parsed)),
                        ScoreMode.COMPLETE_NO_SCORES,
                        1));
      }
    } catch (SyntaxError | IndexSearcher.TooManyClauses bad) {
      throw refusal(bad);
    } finally {
      REFUSALS.remove();
    }
  }

  private static SolrException refusal(Exception failure) {
    return failure instanceof SolrException known
        ? known
        : new SolrException(SolrException.ErrorCode.BAD_REQUEST, failure.getMessage(), failure);
  }

  /**
   * The edismax parser drops a clause that throws. But every parser reads its local parameters once
   * it has made its query, and these then throw again.
   */
  private static final class Refusing extends SolrParams {
    private final SolrException refusal;

    Refusing(SolrException refusal) {
      this.refusal = refusal;
    }

    @Override
    public String get(String name) {
      throw refusal;
    }

    @Override
    public String[] getParams(String name) {
      throw refusal;
    }

    @Override
    public Iterator<String> getParameterNamesIterator() {
      throw refusal;
    }
  }
}
