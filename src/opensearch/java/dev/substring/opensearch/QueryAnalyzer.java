package dev.substring.opensearch;

import java.io.Reader;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.AnalyzerWrapper;
import org.opensearch.common.lucene.Lucene;
import org.opensearch.index.analysis.AnalyzerScope;
import org.opensearch.index.analysis.NamedAnalyzer;

/**
 * The search analyzer of a {@code substring} field: the whole text is one term.
 *
 * <p>In OpenSearch 2, {@code query_string} runs a {@code /regexp/} on a field's Lucene terms
 * without asking the field's type, and so would find nothing here. Normalizing the regexp is the
 * only call that the plugin sees, so it is where the query is refused.
 */
final class QueryAnalyzer extends AnalyzerWrapper {
  static final NamedAnalyzer NAMED =
      new NamedAnalyzer("keyword", AnalyzerScope.GLOBAL, new QueryAnalyzer());

  private QueryAnalyzer() {
    super(GLOBAL_REUSE_STRATEGY);
  }

  @Override
  protected Analyzer getWrappedAnalyzer(String field) {
    return Lucene.KEYWORD_ANALYZER.analyzer();
  }

  @Override
  protected Reader wrapReaderForNormalization(String field, Reader text) {
    if (StackWalker.getInstance().walk(frames -> frames.anyMatch(QueryAnalyzer::bypassesType))) {
      throw new IllegalArgumentException(
          "this release of OpenSearch cannot run a /regexp/ in [query_string] on the substring field ["
              + field
              + "]; use a [regexp] query");
    }
    return text;
  }

  private static boolean bypassesType(StackWalker.StackFrame frame) {
    return frame.getMethodName().equals("getRegexpQuery")
        && frame.getClassName().startsWith("org.apache.lucene.");
  }
}
