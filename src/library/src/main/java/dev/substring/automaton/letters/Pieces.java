package dev.substring.automaton.letters;

import dev.substring.automaton.literal.LiteralDfa;
import dev.substring.automaton.literal.LiteralDfa.Literal;
import dev.substring.scan.ByteChances;
import dev.substring.scan.Stops;
import dev.substring.syntax.Limits;
import dev.substring.syntax.NormalForms;
import dev.substring.syntax.Required;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folded;
import dev.substring.unicode.Folding;
import dev.substring.unicode.Joins;
import dev.substring.unicode.Respelling;
import dev.substring.unicode.Traits;
import dev.substring.unicode.Unicode;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Cuts literals into <i>pieces</i>: runs of letters, at least one of which is unchanged in every
 * match. Also gives what the pieces require of the text. A literal with k typos is cut into k + 1
 * pieces: each typo spoils one at most.
 */
public final class Pieces {
  /** Stands in for a literal's number at a line break, which may hide a piece of any literal. */
  public static final int ANY_LITERAL = -1;

  /** A longer piece would narrow no further. */
  private static final int MAX_LETTERS = 64;

  /** The most spellings of a piece whose Hangul syllables may each be composed or not. */
  private static final int MAX_SPELLINGS = 9;

  /** Pieces of this many letters are all rare, wherever they are cut. */
  private static final int LONG_ENOUGH = 16;

  /** A cut is not moved so as to leave less than a gram. */
  private static final int SHORTEST = 4;

  /** A letter follows its neighbour about this many times as often as chance predicts. */
  private static final double NEIGHBOURS = 3;

  private final LetterRules rules;
  private final List<int[]> pieces = new ArrayList<>();
  private final int typos;

  public Pieces(List<int[]> literals, int typos, LetterRules rules) {
    this.rules = rules;
    this.typos = typos;
    for (int[] literal : literals) {
      int[] cuts = cuts(literal, typos + 1);
      for (int i = 0; i <= typos && pieces.size() <= Required.MAX_ALTERNATIVES; i++) {
        pieces.add(
            Arrays.copyOfRange(literal, cuts[i], Math.min(cuts[i + 1], cuts[i] + MAX_LETTERS)));
      }
    }
  }

  /** Even cuts, each then moved to where the commoner of its two pieces is likely to be rarest. */
  private static int[] cuts(int[] literal, int pieces) {
    int[] cuts = new int[pieces + 1];
    Arrays.setAll(cuts, i -> literal.length * i / pieces);
    for (int round = 0; round < pieces && literal.length < pieces * LONG_ENOUGH; round++) {
      for (int i = 1; i < pieces; i++) {
        for (int cut = cuts[i - 1] + SHORTEST; cut <= cuts[i + 1] - SHORTEST; cut++) {
          if (chance(literal, cuts[i - 1], cut) + chance(literal, cut, cuts[i + 1])
              < chance(literal, cuts[i - 1], cuts[i]) + chance(literal, cuts[i], cuts[i + 1])) {
            cuts[i] = cut;
          }
        }
      }
    }
    return cuts;
  }

  private static double chance(int[] literal, int from, int to) {
    double chance = 1;
    for (int i = from; i < to; i++) {
      chance *=
          literal[i] == LetterRules.GAP
              ? 1
              : Math.min(1, NEIGHBOURS * ByteChances.ofLetter(literal[i]));
    }
    return chance;
  }

  /**
   * What the pieces require of the index, whose grams skip marks, and in format 2 also joins. Under
   * folding, this applies to the folded form, in which the {@link Respelling families} in {@code
   * spared} are not respelled.
   */
  Required inGrams(int spared) {
    List<Required> choices = new ArrayList<>();
    for (int[] piece : pieces) {
      for (List<CodePointSet> sets : spellings(piece, spared)) {
        choices.add(new Required.Run(sets, typos == 0 && !rules.mayContinue(piece[0])));
      }
    }
    return Required.anyOf(choices);
  }

  private List<List<CodePointSet>> spellings(int[] piece, int spared) {
    List<List<CodePointSet>> spellings = List.of(new ArrayList<>());
    for (int letter : piece) {
      List<List<CodePointSet>> ways = ways(letter, spared);
      if (spellings.size() * ways.size() > MAX_SPELLINGS) {
        break;
      }
      List<List<CodePointSet>> longer = new ArrayList<>();
      for (List<CodePointSet> spelling : spellings) {
        for (List<CodePointSet> way : ways) {
          List<CodePointSet> both = ways.size() == 1 ? spelling : new ArrayList<>(spelling);
          both.addAll(way);
          longer.add(both);
        }
      }
      spellings = longer;
    }
    return spellings;
  }

  /** The ways to write a letter, apart from its marks. */
  private List<List<CodePointSet>> ways(int letter, int spared) {
    if (letter == LetterRules.GAP) {
      // A gap that folding has made is a letter to the index, so no piece can go on over one.
      return List.of(List.of(rules.folds() ? CodePointSet.ALL : Required.GAP));
    } else if (rules.folds() && !NormalForms.isSyllable(letter)) {
      return List.of(
          List.of(
              Unicode.isMark(letter)
                  ? CodePointSet.of(letter)
                  : Respelling.sources(Unicode.key(letter), spared)));
    } else if (!rules.composes() || !NormalForms.isSyllable(letter)) {
      return List.of(List.of(rules.firstCodePoints(letter)));
    }
    String jamo = Normalizer.normalize(Character.toString(letter), Normalizer.Form.NFD);
    List<List<CodePointSet>> ways = new ArrayList<>();
    for (int joined = jamo.length(); joined > 0; joined--) {
      String way =
          Normalizer.normalize(jamo.substring(0, joined), Normalizer.Form.NFC)
              + jamo.substring(joined);
      ways.add(way.chars().mapToObj(CodePointSet::of).toList());
    }
    return ways;
  }

  /**
   * What the pieces require of the bytes that the skip loops see: the words of a piece, or a line
   * break inside a word. Any other spelling has one of the {@link #stops}.
   */
  Required inBytes() {
    List<Required> choices = new ArrayList<>();
    for (int[] piece : pieces) {
      List<Required> runs = new ArrayList<>();
      List<CodePointSet> run = new ArrayList<>();
      for (int i = 0; i <= piece.length; i++) {
        CodePointSet set =
            i < piece.length && piece[i] != LetterRules.GAP ? written(piece[i]) : null;
        if (set != null) {
          run.add(set);
        } else if (!run.isEmpty()) {
          runs.add(new Required.Run(List.copyOf(run), false));
          run.clear();
        }
      }
      choices.add(Required.allOf(runs));
    }
    if (rules.looseText()) {
      choices.add(
          new Required.Run(
              wraps() ? List.of(Joins.LINE_ENDS) : List.of(CodePointSet.of('-'), Joins.LINE_ENDS),
              false));
    }
    return Required.anyOf(choices);
  }

  /** Whether a line end alone can break a piece, as in Chinese. */
  private boolean wraps() {
    return pieces.stream()
        .flatMapToInt(piece -> Arrays.stream(piece, 1, piece.length))
        .anyMatch(letter -> letter != LetterRules.GAP && Traits.has(letter, Traits.UNSPACED));
  }

  /**
   * What {@link #inBytes} requires, as a DFA whose patterns are the literals' numbers or {@link
   * #ANY_LITERAL}. Null if some piece has no word that it could find.
   */
  public @Nullable LiteralDfa dfa(int tableBytes) {
    Folding folding = rules.folds() ? rules.folding().withCase() : rules.folding();
    List<Literal> words = new ArrayList<>();
    for (int[] piece : pieces) {
      int[] longest = {};
      for (int from = 0, to = 0; to <= piece.length; to++) {
        CodePointSet set =
            to < piece.length && piece[to] != LetterRules.GAP ? written(piece[to]) : null;
        if (set == null || !set.minus(folding.variants(piece[to])).isEmpty()) {
          longest = to - from > longest.length ? Arrays.copyOfRange(piece, from, to) : longest;
          from = to + 1;
        }
      }
      if (longest.length == 0) {
        return null;
      }
      int[] canonical = Arrays.stream(longest).map(folding::canonical).toArray();
      words.add(new Literal(canonical, words.size() / (typos + 1)));
    }
    for (int end : rules.looseText() ? Joins.LINE_ENDS.members() : new int[0]) {
      words.add(new Literal(wraps() ? new int[] {end} : new int[] {'-', end}, ANY_LITERAL));
    }
    return new LiteralDfa(words, folding, tableBytes);
  }

  /** What else the skip loops have to stop at, if anything. */
  @Nullable Stops stops() {
    if (rules.folds()) {
      return Stops.at(new OddSpellings(pieces, rules.looseText()));
    }
    return rules.looseText() ? Stops.JOINS : null;
  }

  /** The code points that stand for a letter, or null if it can be written with several. */
  private @Nullable CodePointSet written(int letter) {
    if (rules.folds()) {
      return rules.mayContinue(letter) ? null : Folded.usual(letter);
    }
    CodePointSet variants = rules.folding().variants(letter);
    if (rules.composes() && (NormalForms.isSyllable(letter) || rules.mayContinue(letter))) {
      return null;
    } else if (!rules.anyNormalForm() || rules.folding().ignoresAccents()) {
      return variants;
    }
    CodePointSet.Builder written = new CodePointSet.Builder().add(variants);
    for (int c : rules.firstCodePoints(letter).members()) {
      if (Traits.has(c, Traits.UNSTABLE)) {
        int composed =
            Normalizer.normalize(Character.toString(c), Normalizer.Form.NFC).codePointAt(0);
        written.add(variants.contains(composed) ? CodePointSet.of(c) : CodePointSet.EMPTY);
      } else if (variants.contains(c) && Unicode.base(c) != c) {
        return null;
      }
    }
    return written.build();
  }

  @Override
  public String toString() {
    List<String> printed = new ArrayList<>();
    for (int[] piece : pieces.subList(0, Math.min(pieces.size(), Limits.TYPOS + 1))) {
      printed.add(
          Arrays.stream(piece)
              .mapToObj(LetterProgram::display)
              .collect(Collectors.joining("", "\"", "\"")));
    }
    return String.join(", ", printed) + (printed.size() < pieces.size() ? " and more" : "");
  }
}
