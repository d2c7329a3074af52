package dev.substring.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.ByteRunAutomaton;

/** The terms, term automata and phrases that a query asks for in one field. Immutable. */
public final class QueryTerms {
  private final Set<BytesRef> terms = new HashSet<>();
  private final List<ByteRunAutomaton> automata = new ArrayList<>();
  private final Set<Phrase> phrases = new HashSet<>();
  private final Set<BytesRef> phraseTerms = new HashSet<>();

  /** A token of the text. Its start and end are byte offsets in a {@code Text}. */
  record Token(BytesRef term, long position, long start, long end) {}

  public QueryTerms(String field, Query query) {
    query.visit(
        new QueryVisitor() {
          @Override
          public boolean acceptField(String name) {
            return name.equals(field);
          }

          @Override
          public void consumeTerms(Query leaf, Term... leafTerms) {
            Set<BytesRef> found = new HashSet<>();
            for (Term term : leafTerms) {
              if (term.field().equals(field)) {
                found.add(term.bytes());
              }
            }
            Phrase phrase =
                leaf instanceof PhraseQuery plain
                    ? Phrase.of(plain)
                    : leaf instanceof MultiPhraseQuery multi ? Phrase.of(multi) : null;
            if (phrase == null) {
              terms.addAll(found);
            } else {
              phrases.add(phrase);
              phraseTerms.addAll(found);
            }
          }

          @Override
          public void consumeTermsMatching(
              Query leaf, String name, Supplier<ByteRunAutomaton> supplier) {
            // Lucene 10 supplies no automaton for a regex that was left nondeterministic.
            ByteRunAutomaton automaton = name.equals(field) ? supplier.get() : null;
            if (automaton != null) {
              automata.add(automaton);
            }
          }

          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            return occur == BooleanClause.Occur.MUST_NOT ? QueryVisitor.EMPTY_VISITOR : this;
          }
        });
  }

  public boolean isEmpty() {
    return terms.isEmpty() && automata.isEmpty() && phrases.isEmpty();
  }

  /** Whether a token with this term is a match wherever it stands. */
  boolean matches(BytesRef term) {
    for (ByteRunAutomaton automaton : automata) {
      if (automaton.run(term.bytes, term.offset, term.length)) {
        return true;
      }
    }
    return terms.contains(term);
  }

  boolean isInAPhrase(BytesRef term) {
    return phraseTerms.contains(term);
  }

  /** The tokens that take part in a match of a phrase. A token may be listed several times. */
  List<Token> phraseMatches(List<Token> tokens) {
    List<Token> matched = new ArrayList<>();
    for (Phrase phrase : phrases) {
      phrase.addMatches(tokens, matched);
    }
    return matched;
  }

  /** The terms that may stand {@code position} positions after a phrase's start. */
  private record Slot(Set<BytesRef> terms, int position) {
    static Slot of(int position, Term... terms) {
      return new Slot(Set.copyOf(Arrays.stream(terms).map(Term::bytes).toList()), position);
    }
  }

  /** A token in a slot, and the position at which the phrase would then start. */
  private record Fit(Token token, int slot, long phraseStart) {}

  private record Phrase(List<Slot> slots, int slop) {
    static Phrase of(PhraseQuery query) {
      List<Slot> slots = new ArrayList<>();
      for (Term term : query.getTerms()) {
        slots.add(Slot.of(query.getPositions()[slots.size()], term));
      }
      return new Phrase(slots, query.getSlop());
    }

    static Phrase of(MultiPhraseQuery query) {
      List<Slot> slots = new ArrayList<>();
      for (Term[] choices : query.getTermArrays()) {
        slots.add(Slot.of(query.getPositions()[slots.size()], choices));
      }
      return new Phrase(slots, query.getSlop());
    }

    /**
     * As in Lucene, a phrase matches where every slot has a token, and the phrase starts that those
     * tokens imply differ by at most the slop.
     */
    void addMatches(List<Token> tokens, List<Token> matched) {
      List<Fit> fits = fits(tokens);
      int[] inWindow = new int[slots.size()];
      int filled = 0;
      int first = 0;
      int added = 0;
      for (int last = 0; last < fits.size(); last++) {
        filled += inWindow[fits.get(last).slot]++ == 0 ? 1 : 0;
        for (; fits.get(last).phraseStart - fits.get(first).phraseStart > slop; first++) {
          filled -= --inWindow[fits.get(first).slot] == 0 ? 1 : 0;
        }
        if (filled == slots.size()) {
          for (added = Math.max(added, first); added <= last; added++) {
            matched.add(fits.get(added).token);
          }
        }
      }
    }

    private List<Fit> fits(List<Token> tokens) {
      List<Fit> fits = new ArrayList<>();
      for (Token token : tokens) {
        for (int slot = 0; slot < slots.size(); slot++) {
          if (slots.get(slot).terms.contains(token.term)) {
            fits.add(new Fit(token, slot, token.position - slots.get(slot).position));
          }
        }
      }
      fits.sort(Comparator.comparingLong(Fit::phraseStart));
      return fits;
    }
  }
}
