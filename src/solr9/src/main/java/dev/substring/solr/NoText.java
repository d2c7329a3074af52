package dev.substring.solr;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.TextSource;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Bits;
import org.apache.solr.common.SolrException;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.update.processor.DistributedUpdateProcessor;
import org.apache.solr.update.processor.DistributingUpdateProcessorFactory;
import org.apache.solr.util.RefCounted;
import org.jspecify.annotations.Nullable;

/**
 * For a substring field that is not stored. A document from before it had that type has only its
 * words, and must not pass for one with no match.
 */
enum NoText implements TextSource {
  SOURCE;

  @Override
  public @Nullable Values open(LeafReaderContext segment, String field) throws IOException {
    NumericDocValues norms = segment.reader().getNormValues(field);
    if (norms == null) {
      return null;
    }
    Bits live = segment.reader().getLiveDocs();
    return doc -> {
      // The writer may still show such a document after it has been replaced.
      if ((live == null || live.get(doc)) && norms.advanceExact(doc) && !DeleteGuard.isInWriter()) {
        throw new SolrException(
            SolrException.ErrorCode.BAD_REQUEST,
            "the field "
                + field
                + " is not stored, and some documents are from before it had a substring index: index them again");
      }
      return List.of();
    };
  }

  /**
   * Throws what a search of the field would. A delete that a leader has accepted, or that is
   * replayed, is judged by the latest updates, since its core's searcher may be behind.
   */
  static void checkAllAreIndexed(SolrQueryRequest request, String field) {
    try {
      try {
        // Not the request's own searcher, which a replay would never give back.
        request.getCore().withSearcher(searcher -> search(searcher.getIndexReader(), field));
      } catch (SolrException refusal) {
        String phase =
            request.getParams().get(DistributingUpdateProcessorFactory.DISTRIB_UPDATE_PARAM);
        UpdateLog log = request.getCore().getUpdateHandler().getUpdateLog();
        if (log == null
            || !DistributedUpdateProcessor.DistribPhase.FROMLEADER.toString().equals(phase)) {
          throw refusal;
        }
        log.openRealtimeSearcher();
        RefCounted<SolrIndexSearcher> latest = request.getCore().getRealtimeSearcher();
        try {
          search(latest.get().getIndexReader(), field);
        } finally {
          latest.decref();
        }
      }
    } catch (IOException e) {
      throw new SolrException(SolrException.ErrorCode.SERVER_ERROR, e);
    }
  }

  /** Any pattern meets all the documents that have no index, and a rare one reads little else. */
  private static int search(IndexReader reader, String field) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher.count(
        new SubstringQuery(field, SubstringPattern.literal("\uFFFF".repeat(8))).withSource(SOURCE));
  }
}
