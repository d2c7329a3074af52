package dev.substring.solr;

import org.apache.lucene.search.Query;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.LuceneQParser;
import org.apache.solr.search.LuceneQParserPlugin;
import org.apache.solr.search.QParser;
import org.apache.solr.search.SyntaxError;

/**
 * The standard parser, in which a pattern that Lucene refuses is a 400 and not a 500, on any field.
 * Substring searches do not need it.
 */
public final class CheckedLuceneQParserPlugin extends LuceneQParserPlugin {
  @Override
  public QParser createParser(
      String text, SolrParams local, SolrParams params, SolrQueryRequest request) {
    return new LuceneQParser(text, local, params, request) {
      @Override
      public Query parse() throws SyntaxError {
        try {
          return super.parse();
        } catch (IllegalArgumentException | TooComplexToDeterminizeException bad) {
          throw new SyntaxError("Cannot parse '" + text + "': " + bad.getMessage(), bad);
        }
      }
    };
  }
}
