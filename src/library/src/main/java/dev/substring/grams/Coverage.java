package dev.substring.grams;

import dev.substring.source.Docs;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a segment that have all their grams: those with markers, where each that opens
 * has the one that closes it. It takes a bit for each document, for as long as the segment is open.
 */
record Coverage(FixedBitSet docs, int count) {
  private static final BytesRef MARKER = new BytesRef(GramTerms.MARKER);

  /** By a segment's cache key, and then by field. An entry goes when its segment does. */
  private static final Map<IndexReader.CacheKey, Map<String, Coverage>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Null if the field has no markers. */
  static @Nullable Coverage of(LeafReader reader, String field, TermsEnum terms)
      throws IOException {
    if (terms.seekCeil(MARKER) == TermsEnum.SeekStatus.END
        || !StringHelper.startsWith(terms.term(), MARKER)) {
      return null;
    }
    IndexReader.CacheHelper helper = reader.getCoreCacheHelper();
    if (helper == null) {
      return read(terms, reader.maxDoc());
    }
    Map<String, Coverage> fields =
        KNOWN.computeIfAbsent(helper.getKey(), key -> new ConcurrentHashMap<>());
    Coverage known = fields.get(field);
    if (known == null) {
      known = read(terms, reader.maxDoc());
      fields.put(field, known);
    }
    return known;
  }

  private static Coverage read(TermsEnum terms, int maxDoc) throws IOException {
    FixedBitSet whole = new FixedBitSet(maxDoc);
    FixedBitSet cut = new FixedBitSet(maxDoc);
    BytesRefBuilder closing = new BytesRefBuilder();
    PostingsEnum opened = null;
    PostingsEnum closed = null;
    for (BytesRef term = terms.term(); term != null && StringHelper.startsWith(term, MARKER); ) {
      if (term.bytes[term.offset + term.length - 1] != GramTerms.OPENS) {
        term = terms.next();
        continue;
      }
      closing.copyBytes(term);
      closing.setByteAt(term.length - 1, (byte) GramTerms.CLOSES);
      opened = terms.postings(opened, PostingsEnum.NONE);
      term = terms.next();
      closed = closing.get().equals(term) ? terms.postings(closed, PostingsEnum.NONE) : null;
      for (int doc = opened.nextDoc();
          doc != DocIdSetIterator.NO_MORE_DOCS;
          doc = opened.nextDoc()) {
        (closed != null && Docs.has(closed, doc) ? whole : cut).set(doc);
      }
    }
    whole.andNot(cut);
    return new Coverage(whole, whole.cardinality());
  }
}
