package dev.substring.grams;

import dev.substring.plan.GramPlan;
import dev.substring.plan.GramPlan.Cell;
import dev.substring.plan.OtherLookups;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Demand;
import dev.substring.text.Grams;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.DocIdSetBuilder;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** Looks a plan up in one segment's terms. In this class, null stands for every document. */
final class TermSearch {
  /**
   * Only every second gram is looked up. Those grams still cover each pair of neighbouring cells,
   * and most triples.
   */
  private static final int STRIDE = 2;

  /** The effort that a term lookup counts for in a {@link WorkMeter}, in bytes of scanning. */
  private static final int LOOKUP_EFFORT = 64;

  private record Gram(BytesRef term, TermState state, int docs) {}

  private final TermsEnum terms;
  private final int maxDoc;
  private final Demand demand;
  private final WorkMeter work;

  TermSearch(TermsEnum terms, int maxDoc, Demand demand, WorkMeter work) {
    this.terms = terms;
    this.maxDoc = maxDoc;
    this.demand = demand;
    this.work = work;
  }

  /** The documents that may match. */
  @Nullable DocIdSetIterator find(SearchPlan any) throws IOException {
    SearchPlan plan =
        OtherLookups.suit(any, cells -> Coverage.first(terms, GramTerms.of(cells)) != null);
    if (!plan.needsOtherLookups()) {
      return find(plan.grams());
    }
    DocIdSetIterator unbroken = demand == Demand.FEW ? null : find(plan.grams());
    if (unbroken == null) {
      return null;
    }
    DocIdSetBuilder docs = new DocIdSetBuilder(maxDoc);
    docs.add(unbroken);
    for (List<Cell> join : OtherLookups.prefixes(plan)) {
      addAllThatStartWith(join, docs);
    }
    return docs.build().iterator();
  }

  private @Nullable DocIdSetIterator find(GramPlan node) throws IOException {
    if (node instanceof GramPlan.Piece piece) {
      return piece.cells().size() < Grams.CELLS ? prefix(piece.cells()) : piece(piece.cells());
    } else if (node instanceof GramPlan.AllOf all) {
      List<DocIdSetIterator> parts = new ArrayList<>();
      for (GramPlan part : all.parts()) {
        DocIdSetIterator docs = find(part);
        if (docs != null) {
          parts.add(docs);
        }
      }
      return parts.isEmpty() ? null : allOf(parts);
    }
    // One choice is read at a time, so that hundreds of them do not each hold postings readers.
    DocIdSetBuilder union = new DocIdSetBuilder(maxDoc);
    for (GramPlan choice : ((GramPlan.AnyOf) node).choices()) {
      DocIdSetIterator docs = find(choice);
      if (docs == null) {
        return null;
      }
      union.add(docs);
    }
    return union.build().iterator();
  }

  private DocIdSetIterator piece(List<Cell> cells) throws IOException {
    List<Gram> grams = new ArrayList<>();
    int last = cells.size() - Grams.CELLS;
    int rarest = Integer.MAX_VALUE;
    for (int at = 0, next = 0; at <= last && rarest > 1; at++) {
      if ((at >= next || at == last) && Grams.startsKey(cells.get(at).value())) {
        work.spend(LOOKUP_EFFORT);
        BytesRef term = GramTerms.of(cells.subList(at, at + Grams.CELLS));
        if (!terms.seekExact(term)) {
          return DocIdSetIterator.empty();
        }
        grams.add(new Gram(term, terms.termState(), terms.docFreq()));
        rarest = Math.min(rarest, terms.docFreq());
        next = at + STRIDE;
      }
    }
    grams.sort(Comparator.comparingInt(Gram::docs));
    // Intersect two grams, and one more for each factor of 16 in the rarest gram's document count.
    int wanted = rarest == 1 ? 1 : 2 + (Integer.SIZE - Integer.numberOfLeadingZeros(rarest)) / 4;
    List<DocIdSetIterator> postings = new ArrayList<>(wanted);
    for (Gram gram : grams.subList(0, Math.min(wanted, grams.size()))) {
      terms.seekExact(gram.term, gram.state);
      postings.add(terms.postings(null, PostingsEnum.NONE));
    }
    return allOf(postings);
  }

  private static DocIdSetIterator allOf(List<DocIdSetIterator> parts) {
    return parts.size() == 1 ? parts.get(0) : ConjunctionUtils.intersectIterators(parts);
  }

  /** Reading the postings of many terms is a waste if only a few documents will be asked about. */
  private @Nullable DocIdSetIterator prefix(List<Cell> cells) throws IOException {
    if (demand == Demand.FEW) {
      return null;
    }
    DocIdSetBuilder docs = new DocIdSetBuilder(maxDoc);
    addAllThatStartWith(cells, docs);
    return docs.build().iterator();
  }

  private void addAllThatStartWith(List<Cell> cells, DocIdSetBuilder docs) throws IOException {
    BytesRef start = GramTerms.of(cells);
    PostingsEnum postings = null;
    for (BytesRef term = Coverage.first(terms, start);
        term != null && StringHelper.startsWith(term, start);
        term = terms.next()) {
      work.spend(LOOKUP_EFFORT + terms.docFreq());
      postings = terms.postings(postings, PostingsEnum.NONE);
      docs.add(postings);
    }
  }
}
