package dev.substring.opensearch;

import java.io.Reader;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;

/**
 * The search analyzer of a {@code substring} field: the whole text is one term.
 *
 * <p>OpenSearch 2 runs a {@code /regexp/} of {@code query_string} on a field's Lucene terms, of
 * which this one has none. {@link RequestListener} translates that in a search request. Anywhere
 * else, as in a role's query, normalizing the regexp is the only call that the plugin sees, and
 * only the stack tells where it comes from. So it is refused here. {@code ParsersIT} fails if a
 * name below changes.
 */
final class SearchAnalyzer extends AnalyzerWrapper {
  private static final String LUCENES_REGEXP =
      "org.apache.lucene.queryparser.classic.QueryParserBase.getRegexpQuery";

  private static final Set<String> SEARCH_REQUEST =
      Set.of(
          "org.opensearch.search.SearchService.parseSource",
          "org.opensearch.search.DefaultSearchContext.preProcess");

  /** Parts of a search request that are run too early for the listener, or hidden from it. */
  private static final Pattern OUT_OF_REACH =
      Pattern.compile(
          "(Rescorer|AdjacencyMatrixAggregation|BoostingQuery|HasChildQuery|HasParentQuery)Builder\\.");

  private final Analyzer wrapped;

  SearchAnalyzer(Analyzer wrapped) {
    super(GLOBAL_REUSE_STRATEGY);
    this.wrapped = wrapped;
  }

  @Override
  protected Analyzer getWrappedAnalyzer(String field) {
    return wrapped;
  }

  @Override
  protected Reader wrapReaderForNormalization(String field, Reader text) {
    List<String> callers =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                        .toList());
    if (callers.contains(LUCENES_REGEXP)
        && (callers.stream().noneMatch(SEARCH_REQUEST::contains)
            || callers.stream().anyMatch(OUT_OF_REACH.asPredicate()))) {
      throw new IllegalArgumentException(
          "this release of OpenSearch cannot run a /regexp/ in [query_string] on the substring field ["
              + field
              + "] here; use a [regexp] query");
    }
    return text;
  }
}
