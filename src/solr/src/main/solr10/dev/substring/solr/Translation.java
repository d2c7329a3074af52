package dev.substring.solr;

import java.io.IOException;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.Query;

/** A way to rewrite a query, as Lucene 10 declares it. */
abstract class Translation extends MultiTermQuery.RewriteMethod {
  /** Returns a substring query, or a query on the field's words. */
  abstract Query translate(MultiTermQuery query);

  @Override
  public final Query rewrite(IndexSearcher searcher, MultiTermQuery query) throws IOException {
    Query translated = translate(query);
    return translated instanceof MultiTermQuery onWords
        ? MultiTermQuery.CONSTANT_SCORE_BLENDED_REWRITE.rewrite(searcher, onWords)
        : translated;
  }
}
