package dev.substring.grams;

import dev.substring.scan.WorkMeter;
import dev.substring.shared.base.SegmentCache;
import dev.substring.source.Docs;
import dev.substring.source.ValueReader;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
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
 * The documents of a segment that have all their grams indexed: they have an opening marker (see
 * {@link GramTerms}), and a closing marker for each opening one. Takes one bit per document for as
 * long as the segment is open.
 */
record Coverage(FixedBitSet docs, int count) {
  private static final SegmentCache<View, Checked> KNOWN = new SegmentCache<>();

  /**
   * The cache key within a segment. It has the source's class, so only the last source of each
   * class is kept, and sources that are never equal do not pile up.
   */
  private record View(String gramField, String textField, @Nullable Class<?> sourceClass) {}

  private record Checked(Coverage coverage, @Nullable Object source) {}

  /**
   * A segment's coverage, or null if the field has no markers. If the text cannot change, the first
   * call reads all of it, and leaves out each document with a value that was not analysed. Text
   * that can change is not checked.
   */
  static @Nullable Coverage of(
      LeafReader reader,
      String gramField,
      TermsEnum terms,
      String textField,
      ValueReader.Opener text,
      WorkMeter work)
      throws IOException {
    IndexReader.CacheHelper helper = reader.getCoreCacheHelper();
    // Without a place to keep the result, checking would cost every search more than a scan.
    if (helper == null || !hasMarkers(terms)) {
      return null;
    }
    Object source = text.identity();
    View view = new View(gramField, textField, source == null ? null : source.getClass());
    Map<View, Checked> views = KNOWN.of(helper);
    Checked known = views.get(view);
    if (known == null || !Objects.equals(known.source, source)) {
      FixedBitSet docs = marked(terms, reader.maxDoc());
      ValueReader values = source == null ? null : text.open();
      if (values != null) {
        new GramCheck(terms, docs, work).run(values);
      }
      known = new Checked(new Coverage(docs, docs.cardinality()), source);
      views.put(view, known);
    }
    return known.coverage;
  }

  private static boolean hasMarkers(TermsEnum terms) throws IOException {
    for (String version : GramTerms.VERSIONS) {
      if (first(terms, new BytesRef(version)) != null) {
        return true;
      }
    }
    return false;
  }

  /**
   * Moves to the first term with the prefix {@code start} and returns it, or null if there is none.
   */
  static @Nullable BytesRef first(TermsEnum terms, BytesRef start) throws IOException {
    return terms.seekCeil(start) != TermsEnum.SeekStatus.END
            && StringHelper.startsWith(terms.term(), start)
        ? terms.term()
        : null;
  }

  private static FixedBitSet marked(TermsEnum terms, int maxDoc) throws IOException {
    FixedBitSet whole = new FixedBitSet(maxDoc);
    FixedBitSet cut = new FixedBitSet(maxDoc);
    for (String version : GramTerms.VERSIONS) {
      read(terms, new BytesRef(version), whole, cut);
    }
    whole.andNot(cut);
    return whole;
  }

  private static void read(TermsEnum terms, BytesRef version, FixedBitSet whole, FixedBitSet cut)
      throws IOException {
    BytesRefBuilder closing = new BytesRefBuilder();
    PostingsEnum opened = null;
    PostingsEnum closed = null;
    for (BytesRef term = first(terms, version);
        term != null && StringHelper.startsWith(term, version); ) {
      if (!GramTerms.opens(term)) {
        term = terms.next();
        continue;
      }
      closing.copyBytes(term);
      closing.setByteAt(term.length - 1, (byte) (closing.byteAt(term.length - 1) + 1));
      opened = terms.postings(opened, PostingsEnum.NONE);
      term = terms.next();
      closed = closing.get().equals(term) ? terms.postings(closed, PostingsEnum.NONE) : null;
      for (int doc = opened.nextDoc();
          doc != DocIdSetIterator.NO_MORE_DOCS;
          doc = opened.nextDoc()) {
        (closed != null && Docs.has(closed, doc) ? whole : cut).set(doc);
      }
    }
  }
}
