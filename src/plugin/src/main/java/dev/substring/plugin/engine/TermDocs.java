package dev.substring.plugin.engine;

import java.util.Arrays;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * The documents that have a term. They serve as its {@link TermState}, which saves a second search.
 */
final class TermDocs extends TermState {
  private int[] docs = new int[1];
  private int count;

  /** Documents come in rising order. */
  void add(int doc) {
    docs = ArrayUtil.grow(docs, count + 1);
    docs[count++] = doc;
  }

  int count() {
    return count;
  }

  @Override
  public void copyFrom(TermState other) {
    docs = ((TermDocs) other).docs;
    count = ((TermDocs) other).count;
  }

  PostingsEnum postings() {
    return new PostingsEnum() {
      private int at = -1;

      @Override
      public int docID() {
        return at < 0 ? -1 : at < count ? docs[at] : NO_MORE_DOCS;
      }

      @Override
      public int nextDoc() {
        at = Math.min(at + 1, count);
        return docID();
      }

      @Override
      public int advance(int target) {
        int found = Arrays.binarySearch(docs, Math.min(at + 1, count), count, target);
        at = found < 0 ? -found - 1 : found;
        return docID();
      }

      @Override
      public long cost() {
        return count;
      }

      @Override
      public int freq() {
        return 1;
      }

      @Override
      public int nextPosition() {
        return -1;
      }

      @Override
      public int startOffset() {
        return -1;
      }

      @Override
      public int endOffset() {
        return -1;
      }

      @Override
      public @Nullable BytesRef getPayload() {
        return null;
      }
    };
  }
}
