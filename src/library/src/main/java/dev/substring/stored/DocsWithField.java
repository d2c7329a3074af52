package dev.substring.stored;

import java.io.IOException;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.PointValues;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.FieldExistsQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.FixedBitSet;

/**
 * Finds the documents that have a field in any form other than stored. Lucene makes all documents
 * with a field index it in the same ways, so it is enough to read the cheapest structure: norms,
 * doc values or vectors, else terms or points.
 */
final class DocsWithField {
  private DocsWithField() {}

  static DocIdSetIterator of(LeafReader reader, FieldInfo info) throws IOException {
    if (info.hasNorms()
        || info.getDocValuesType() != DocValuesType.NONE
        || info.getVectorDimension() > 0) {
      Scorer scorer =
          new FieldExistsQuery(info.name)
              .createWeight(new IndexSearcher(reader), ScoreMode.COMPLETE_NO_SCORES, 1)
              .scorer(reader.getContext());
      return scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
    }
    Terms terms = reader.terms(info.name);
    PointValues points =
        info.getPointDimensionCount() > 0 ? reader.getPointValues(info.name) : null;
    FixedBitSet docs;
    if (terms != null) {
      docs = withTerms(terms, reader.maxDoc());
    } else if (points != null) {
      docs = withPoints(points, reader.maxDoc());
    } else {
      return DocIdSetIterator.empty();
    }
    return new BitSetIterator(docs, reader.maxDoc());
  }

  private static FixedBitSet withTerms(Terms terms, int maxDoc) throws IOException {
    FixedBitSet docs = new FixedBitSet(maxDoc);
    TermsEnum termsEnum = terms.iterator();
    for (PostingsEnum postings = null; termsEnum.next() != null; docs.or(postings)) {
      postings = termsEnum.postings(postings, PostingsEnum.NONE);
    }
    return docs;
  }

  private static FixedBitSet withPoints(PointValues points, int maxDoc) throws IOException {
    FixedBitSet docs = new FixedBitSet(maxDoc);
    points.intersect(
        new PointValues.IntersectVisitor() {
          @Override
          public void visit(int doc) {
            docs.set(doc);
          }

          @Override
          public void visit(int doc, byte[] value) {
            docs.set(doc);
          }

          @Override
          public PointValues.Relation compare(byte[] min, byte[] max) {
            return PointValues.Relation.CELL_INSIDE_QUERY;
          }
        });
    return docs;
  }
}
