package dev.substring.solr;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestInfo;
import org.apache.solr.search.QParser;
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

  /**
   * Does nothing unless a delete is being parsed.
   *
   * @param clause gives what would run, if it is known, or throws what a search would
   */
  static void check(@Nullable QParser parser, Supplier<@Nullable Query> clause) {
    SolrRequestInfo current = SolrRequestInfo.getRequestInfo();
    boolean isSearch = current != null && current.getResponseBuilder() != null;
    if (parser == null || isSearch || !isCalledFrom(UPDATING)) {
      return;
    }
    try {
      if (clause.get() instanceof LimitedQuery limited && limited.query.source() == NoText.SOURCE) {
        NoText.checkAllAreIndexed(parser.getReq(), limited.query.field());
      }
    } catch (SolrException refusal) {
      List<SolrException> refusals = REFUSALS.get();
      if (refusals != null) {
        refusals.add(refusal);
      }
      parser.setLocalParams(new Refusing(refusal));
      throw refusal;
    }
  }

  /** The same for a clause that is at hand, which it returns. */
  static Query checked(@Nullable QParser parser, Query clause) {
    check(parser, () -> clause);
    return clause;
  }

  /**
   * Parses a delete, and throws a refusal even if it came from a parser inside an edismax query.
   */
  static void checkWhole(String query, SolrQueryRequest request) {
    List<SolrException> refusals = new ArrayList<>();
    REFUSALS.set(refusals);
    try {
      QParser.getParser(query, request).getQuery();
    } catch (SyntaxError bad) {
      throw new SolrException(SolrException.ErrorCode.BAD_REQUEST, bad);
    } finally {
      REFUSALS.remove();
    }
    if (!refusals.isEmpty()) {
      throw refusals.get(0);
    }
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
