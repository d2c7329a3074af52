package dev.substring.format1;

import dev.substring.plan.GramPlan.Cell;
import dev.substring.scan.ByteChances;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** Up to four cells of a pattern, and the terms of one segment that they stand for. */
final class Gram {
  private record Term(BytesRef bytes, TermState state) {}

  /** The index of the gram's first cell in its piece. */
  final int at;

  /**
   * How common the gram is: a guess at first, and after {@link #collect} the number of its
   * positions in the segment.
   */
  double frequency = 1;

  private final TermsEnum termsEnum;
  private final List<Cell> cells;
  private final List<Term> terms = new ArrayList<>(0);
  private int mostDocs;

  Gram(TermsEnum termsEnum, List<Cell> cells, int at) {
    this.termsEnum = termsEnum;
    this.cells = cells;
    this.at = at;
    for (int i = 0; i < cells.size(); i++) {
      frequency *=
          ByteChances.ofLetter(cells.get(i).value()) * (cells.get(i).isCapital() ? 0.1 : 1);
    }
  }

  GramLookup lookup() {
    return new GramLookup(termsEnum, cells);
  }

  /**
   * Collects a lookup's terms. Returns false if there are over {@code maxTerms}; it then stops
   * after the first extra term.
   */
  boolean collect(GramLookup lookup, int maxTerms) throws IOException {
    frequency = 0;
    while (terms.size() <= maxTerms && lookup.next()) {
      terms.add(new Term(BytesRef.deepCopyOf(termsEnum.term()), termsEnum.termState()));
      frequency += (double) termsEnum.totalTermFreq();
      mostDocs = Math.max(mostDocs, termsEnum.docFreq());
    }
    return terms.size() <= maxTerms;
  }

  int termCount() {
    return terms.size();
  }

  /** The document frequency of the gram's commonest term. */
  int mostDocs() {
    return mostDocs;
  }

  /** The postings of one of the gram's terms. */
  PostingsEnum postings(int term, @Nullable PostingsEnum reuse, int flags) throws IOException {
    termsEnum.seekExact(terms.get(term).bytes, terms.get(term).state);
    return termsEnum.postings(reuse, flags);
  }

  PagedDocs open(boolean withPages) throws IOException {
    List<PagedDocs> opened = new ArrayList<>(terms.size());
    for (int i = 0; i < terms.size(); i++) {
      opened.add(
          withPages
              ? new PagedDocs.Term(postings(i, null, PostingsEnum.PAYLOADS))
              : new PagedDocs.WholeDocs(postings(i, null, PostingsEnum.NONE)));
    }
    return Union.of(opened);
  }
}
