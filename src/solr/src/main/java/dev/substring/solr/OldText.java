package dev.substring.solr;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.TextSource;
import dev.substring.scan.WorkMeter;
import dev.substring.shared.base.SegmentCache;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.solr.common.SolrException;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.SolrIndexSearcher;
import org.apache.solr.update.UpdateLog;
import org.apache.solr.update.processor.DistributedUpdateProcessor;
import org.apache.solr.update.processor.DistributingUpdateProcessorFactory;
import org.apache.solr.util.RefCounted;
import org.jspecify.annotations.Nullable;

/**
 * The text of documents that were indexed before their field had a substring index. A document that
 * has words but no stored text causes an error, so that it is not mistaken for a document with no
 * match.
 */
enum OldText implements TextSource {
  /** The field is stored now, though it may not always have been. */
  STORED,
  UNSTORED;

  /** By segment and field, the documents that have a word. Finding them reads all the postings. */
  private static final SegmentCache<String, Bits> WITH_WORDS = new SegmentCache<>();

  @Override
  public @Nullable Values open(LeafReaderContext segment, String field) throws IOException {
    Values stored = this == STORED ? StoredText.SOURCE.open(segment, field) : null;
    FieldInfo info = segment.reader().getFieldInfos().fieldInfo(field);
    if (info == null || info.getIndexOptions() == IndexOptions.NONE) {
      return stored;
    }
    NumericDocValues norms = segment.reader().getNormValues(field);
    Bits live = segment.reader().getLiveDocs();
    return new Values() {
      private @Nullable Bits withWords;

      @Override
      public List<String> get(int doc) throws IOException {
        List<String> values = stored == null ? List.of() : stored.get(doc);
        // IndexWriter may still show a document without text after it has been replaced.
        if (values.isEmpty()
            && (live == null || live.get(doc))
            && hasField(doc)
            && !WorkMeter.isInIndexWriter()) {
          throw new SolrException(
              SolrException.ErrorCode.BAD_REQUEST,
              "some documents are from before the field "
                  + field
                  + " had a substring index, and their text is not stored: index them again");
        }
        return values;
      }

      private boolean hasField(int doc) throws IOException {
        if (norms != null) {
          return norms.advanceExact(doc);
        } else if (withWords == null) {
          // Unwrap to escape the time limit, which could stop every search before the result is
          // cached.
          withWords = withWords(FilterLeafReader.unwrap(segment.reader()), field);
        }
        return withWords.get(doc);
      }
    };
  }

  @Override
  public boolean isCacheable(LeafReaderContext segment, String field) {
    return this == STORED;
  }

  private static Bits withWords(LeafReader reader, String field) throws IOException {
    Terms terms = Terms.getTerms(reader, field);
    if (terms.getDocCount() == reader.maxDoc()) {
      return new Bits.MatchAllBits(reader.maxDoc());
    }
    IndexReader.CacheHelper segment = reader.getCoreCacheHelper();
    Map<String, Bits> known = segment == null ? new HashMap<>() : WITH_WORDS.of(segment);
    Bits docs = known.get(field);
    if (docs == null) {
      FixedBitSet found = new FixedBitSet(reader.maxDoc());
      TermsEnum words = terms.iterator();
      for (PostingsEnum postings = null; words.next() != null; found.or(postings)) {
        postings = words.postings(postings, PostingsEnum.NONE);
      }
      docs = found;
      known.put(field, docs);
    }
    return docs;
  }

  /**
   * Throws if a search of the field would meet a document without text. A delete that a leader has
   * accepted, or that is replayed, is checked against the latest updates, since the core's searcher
   * may be behind.
   */
  void checkNoneIsMissing(SolrQueryRequest request, String field) {
    try {
      try {
        // Avoid the request's own searcher, which a log replay would never release.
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

  /**
   * Searches for a rare literal. Any pattern visits every document that has no substring index, and
   * a rare pattern reads little else.
   */
  private int search(IndexReader reader, String field) throws IOException {
    IndexSearcher searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
    return searcher.count(
        new SubstringQuery(field, SubstringPattern.literal("\uFFFF".repeat(8))).withSource(this));
  }
}
