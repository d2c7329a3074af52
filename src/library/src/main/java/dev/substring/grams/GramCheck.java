package dev.substring.grams;

import dev.substring.scan.WorkMeter;
import dev.substring.source.Docs;
import dev.substring.source.ValueReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IntsRefBuilder;

/**
 * Finds the documents whose text has a gram that is missing from their terms, as happens when a
 * value is stored but not indexed. It inverts the text in batches, and compares each gram's list of
 * documents with its postings.
 */
final class GramCheck {
  private static final long BATCH_BYTES = 16 << 20;

  /** A gram's memory in a batch, apart from its documents: a map entry, a key and a list. */
  private static final int GRAM_BYTES = 128;

  /** An odd multiplier that scrambles a gram. {@link #UNSPREAD} is its inverse modulo 2^64. */
  private static final long SPREAD = 0x9E3779B97F4A7C15L;

  private static final long UNSPREAD = 0xF1DE83E19937733DL;

  private final TermsEnum terms;
  private final FixedBitSet docs;
  private final WorkMeter work;
  private final Map<Long, IntsRefBuilder> batch = new HashMap<>();
  private long batchBytes;

  /** {@link #run} clears the documents that lack a gram from {@code docs}. */
  GramCheck(TermsEnum terms, FixedBitSet docs, WorkMeter work) {
    this.terms = terms;
    this.docs = docs;
    this.work = work;
  }

  void run(ValueReader text) throws IOException {
    GramSet grams = new GramSet();
    DocIdSetIterator marked = new BitSetIterator(docs, 0);
    for (int doc = marked.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = marked.nextDoc()) {
      for (String value : values(text, doc)) {
        work.spend(grams.read(new StringReader(value)) + 1);
        for (int i = 0; i < grams.size(); i++) {
          add(grams.get(i), doc);
        }
      }
    }
    compare();
  }

  private static List<String> values(ValueReader text, int doc) throws IOException {
    try {
      return text.values(doc);
    } catch (IllegalStateException keepsNoText) {
      // The search itself throws this error, unless the grams rule the document out.
      return List.of();
    }
  }

  private void add(long gram, int doc) throws IOException {
    // Long.hashCode XORs the two halves, so similar grams would collide without SPREAD.
    IntsRefBuilder list = batch.computeIfAbsent(gram * SPREAD, unused -> new IntsRefBuilder());
    batchBytes += Integer.BYTES + (list.length() == 0 ? GRAM_BYTES : 0);
    list.append(doc);
    if (batchBytes > BATCH_BYTES) {
      compare();
    }
  }

  private void compare() throws IOException {
    BytesRefBuilder term = new BytesRefBuilder();
    PostingsEnum postings = null;
    for (Map.Entry<Long, IntsRefBuilder> gram : batch.entrySet()) {
      GramTerms.write(gram.getKey() * UNSPREAD, term);
      IntsRefBuilder list = gram.getValue();
      work.spend(list.length());
      postings = terms.seekExact(term.get()) ? terms.postings(postings, PostingsEnum.NONE) : null;
      for (int i = 0; i < list.length(); i++) {
        if (postings == null || !Docs.has(postings, list.intAt(i))) {
          docs.clear(list.intAt(i));
        }
      }
    }
    batch.clear();
    batchBytes = 0;
  }
}
