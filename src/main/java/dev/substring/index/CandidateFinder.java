package dev.substring.index;

import dev.substring.index.GramPlan.Unit;
import dev.substring.scan.Work;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermState;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.DocIdSetBuilder;
import org.jspecify.annotations.Nullable;

/** Looks a plan up in one segment, choosing the rarest grams of each piece. */
final class CandidateFinder {
  /** Stands for "the grams narrow nothing here". */
  static final Candidates EVERYTHING = new Candidates.WholeDocs(DocIdSetIterator.empty());

  /** The grams of a piece that every document is tested for, and the most that any is. */
  private static final int LEADING_GRAMS = 3;

  private static final int MAX_GRAMS = 8;

  /** The most postings readers for one plan, each of which takes some kilobytes. */
  static final int MAX_READERS = 2048;

  /** A prefix with more terms than this gives documents only, without their pages. */
  static final int MAX_PAGED_TERMS = 48;

  /** With more postings than this for each document, a prefix is so common that scanning wins. */
  private static final int MAX_POSTINGS_PER_DOC = 8;

  /** Parts that can be further apart than so many pages are matched up by document only. */
  private static final int MAX_DISTANCE = 16;

  /** What the caller needs of the candidates. */
  enum Need {
    /** Which documents match. */
    DOCS,
    /** The matches in many documents. */
    MATCHES,
    /** The matches in a few documents, for which reading all of a prefix's postings is a waste. */
    FEW_DOCS
  }

  private record Posting(BytesRef term, TermState state) {}

  private final SearchPlan plan;
  private final Terms terms;
  private final TermsEnum termsEnum;
  private final int maxDoc;
  private final Need need;
  private final Work work;
  private final int readersPerPiece;
  private boolean withPages;
  private boolean proves;

  CandidateFinder(SearchPlan plan, int maxDoc, GramIndex index, Need need, Work work)
      throws IOException {
    this.plan = plan;
    this.terms = index.terms;
    this.termsEnum = terms.iterator();
    this.maxDoc = maxDoc;
    this.withPages = index.hasLongTexts;
    this.need = need;
    this.work = work;
    this.readersPerPiece = MAX_READERS / Math.max(1, plan.pieces());
  }

  /** The candidates, or {@link #EVERYTHING}, or null if no document can match. */
  @Nullable Candidates find() throws IOException {
    return find(plan.grams());
  }

  /** After {@link #find}: whether every candidate is a match, so that no text needs to be read. */
  boolean proves() {
    return proves;
  }

  private @Nullable Candidates find(GramPlan node) throws IOException {
    if (node instanceof GramPlan.Piece piece) {
      return piece.units().size() <= Grams.UNITS ? prefix(piece.units()) : piece(piece.units());
    }
    List<Candidates> found = new ArrayList<>();
    if (node instanceof GramPlan.AnyOf any) {
      for (GramPlan choice : any.choices()) {
        Candidates candidates = find(choice);
        if (isEverything(candidates)) {
          return EVERYTHING;
        } else if (candidates != null) {
          found.add(candidates);
        }
      }
      return union(found);
    }
    boolean firstIsUsed = true;
    for (GramPlan part : ((GramPlan.AllOf) node).parts()) {
      Candidates candidates = find(part);
      if (candidates == null) {
        return null;
      } else if (!isEverything(candidates)) {
        found.add(candidates);
      }
      firstIsUsed &= !found.isEmpty();
    }
    if (found.isEmpty()) {
      return EVERYTHING;
    }
    long distance = plan.layout().pages(plan.program().reach().maxBytes());
    Candidates all =
        new Intersection(
            found, List.of(), distance > MAX_DISTANCE ? Intersection.ANYWHERE : (int) distance);
    return firstIsUsed ? all : new Candidates.WholeDocs(all.docs());
  }

  @SuppressWarnings("ReferenceEquality") // It is a sentinel.
  static boolean isEverything(@Nullable Candidates candidates) {
    return candidates == EVERYTHING;
  }

  /** A piece of several grams. */
  private @Nullable Candidates piece(List<Unit> units) throws IOException {
    List<Gram> grams = new ArrayList<>();
    for (int at = 0; at + Grams.UNITS <= units.size(); at++) {
      if (Grams.startsKey(units.get(at).value())) {
        Gram gram = new Gram(at);
        if (gram.collect(new GramLookup(termsEnum, units.subList(at, at + Grams.UNITS)))) {
          if (gram.postings.isEmpty()) {
            return null;
          }
          grams.add(gram);
        }
      }
    }
    List<Gram> chosen = choose(grams);
    if (chosen.isEmpty()) {
      return EVERYTHING;
    }
    List<Candidates> leading = new ArrayList<>();
    while (leading.size() < Math.min(LEADING_GRAMS, chosen.size())) {
      leading.add(chosen.get(leading.size()).open());
    }
    return new Intersection(
        leading, withPages ? chosen.subList(leading.size(), chosen.size()) : List.of(), 0);
  }

  /** The rarest first, but one that shares three units with a rarer one tells little, and waits. */
  private List<Gram> choose(List<Gram> grams) {
    Collections.sort(grams);
    List<Gram> chosen = new ArrayList<>();
    long taken = 0;
    int readers = 0;
    for (long nearby : new long[] {0b111, 0b010}) {
      for (Gram gram : grams) {
        boolean fits =
            chosen.size() < MAX_GRAMS && readers + gram.postings.size() <= readersPerPiece;
        if (fits && (taken & nearby << gram.at) == 0) {
          taken |= 0b010L << gram.at;
          readers += gram.postings.size();
          chosen.add(gram);
        }
      }
    }
    return chosen;
  }

  /** A piece of one gram or less: all the terms that start with it. */
  private @Nullable Candidates prefix(List<Unit> units) throws IOException {
    GramLookup lookup = new GramLookup(termsEnum, units);
    Gram gram = new Gram(0);
    boolean few = gram.collect(lookup);
    if (gram.postings.isEmpty()) {
      return null;
    }
    boolean mayProve = need == Need.DOCS && plan.gramsCanProve();
    withPages &= !(mayProve && lookup.allDefinite());
    if (few && (withPages || need == Need.FEW_DOCS || gram.postings.size() <= 2)) {
      proves = mayProve && lookup.allDefinite();
      return gram.open();
    } else if (need == Need.FEW_DOCS || (!few && plan.pieces() > MAX_PAGED_TERMS)) {
      return EVERYTHING;
    }
    DocIdSetBuilder docs = new DocIdSetBuilder(maxDoc);
    PostingsEnum postings = null;
    long budget = (long) MAX_POSTINGS_PER_DOC * terms.getDocCount();
    while (!few && lookup.next()) {
      budget -= termsEnum.docFreq();
      if (budget < 0) {
        return EVERYTHING;
      }
      postings = termsEnum.postings(postings, PostingsEnum.NONE);
      docs.add(postings);
      work.spend(64 + termsEnum.docFreq());
    }
    for (Posting posting : gram.postings) {
      termsEnum.seekExact(posting.term, posting.state);
      postings = termsEnum.postings(postings, PostingsEnum.NONE);
      docs.add(postings);
    }
    proves = mayProve && lookup.allDefinite();
    return new Candidates.WholeDocs(docs.build().iterator());
  }

  private static @Nullable Candidates union(List<Candidates> choices) {
    return choices.isEmpty() ? null : choices.size() == 1 ? choices.get(0) : new Union(choices);
  }

  /** The terms of one gram of a piece. */
  private final class Gram implements Comparable<Gram>, Intersection.Reserve {
    /** Its first unit's index in the piece. */
    final int at;

    final List<Posting> postings = new ArrayList<>(1);
    long frequency;

    Gram(int at) {
      this.at = at;
    }

    /** Returns false if it stopped because there were too many terms. */
    boolean collect(GramLookup lookup) throws IOException {
      while (lookup.next()) {
        postings.add(new Posting(BytesRef.deepCopyOf(termsEnum.term()), termsEnum.termState()));
        frequency += termsEnum.totalTermFreq();
        work.spend(64);
        if (postings.size() > Math.min(MAX_PAGED_TERMS, readersPerPiece)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public Candidates open() throws IOException {
      List<Candidates> opened = new ArrayList<>(postings.size());
      for (Posting posting : postings) {
        termsEnum.seekExact(posting.term, posting.state);
        opened.add(
            withPages
                ? new Candidates.Term(termsEnum.postings(null, PostingsEnum.PAYLOADS))
                : new Candidates.WholeDocs(termsEnum.postings(null, PostingsEnum.NONE)));
      }
      return opened.size() == 1 ? opened.get(0) : new Union(opened);
    }

    @Override
    public int compareTo(Gram other) {
      return Long.compare(frequency, other.frequency);
    }
  }
}
