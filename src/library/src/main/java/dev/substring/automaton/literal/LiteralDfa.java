package dev.substring.automaton.literal;

import dev.substring.automaton.Alphabet;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The Aho-Corasick automaton of some literals. For a single literal that is the prefix-function
 * DFA: state k means that its first k characters were just read, and {@link #fallback} is the
 * prefix function.
 *
 * <p>States are the prefixes of the literals, numbered shortest first. The shortest states, where a
 * scan spends its time, have full rows in a table. The rest keep only their children and a
 * fallback, so memory follows the length of the literals whatever their alphabet.
 */
public final class LiteralDfa {
  public static final int NONE = -1;

  /** The variants of each distinct letter, rising, so that symbols rise with the letters. */
  public final List<CodePointSet> letters;

  public final Alphabet alphabet;

  /** The next state, at {@code state << shift | symbol}, for states below {@link #tableStates}. */
  final int[] table;

  final int shift;
  final int tableStates;

  /** For each state, the longest word that it ends with, or {@link #NONE}. */
  public final int[] word;

  /** For each word, which is a distinct literal: its length in visible code points. */
  public final int[] wordLength;

  /** For each word, the longest other word that it ends with, or {@link #NONE}. */
  public final int[] suffixWord;

  /** For each word, the longest other word that it starts with, or {@link #NONE}. */
  final int[] prefixWord;

  /** For each word, the numbers of the patterns that spell it, rising. */
  public final int[][] patterns;

  public final int maxLength;

  /** For each state, the symbol that leads to it from its parent. */
  private final int[] label;

  /**
   * The children of state s are the states {@code [firstChild[s], firstChild[s + 1])}, in the order
   * of their labels.
   */
  private final int[] firstChild;

  /** For each state, its longest proper suffix that is a state too. */
  private final int[] fallback;

  /** For each state, its length. */
  private final int[] depth;

  /** One spelling of a pattern, in canonical visible code points. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared for equality.
  public record Literal(int[] codePoints, int pattern) implements Comparable<Literal> {
    @Override
    public int compareTo(Literal other) {
      int order = Arrays.compare(codePoints, other.codePoints);
      return order != 0 ? order : Integer.compare(pattern, other.pattern);
    }
  }

  /** The literals {@code [from, to)} in sorted order, which share one state's prefix. */
  private record Branch(int from, int to, int prefixWord) {}

  public LiteralDfa(List<Literal> literals, Folding folding, int tableBytes) {
    Literal[] sorted = literals.toArray(new Literal[0]);
    Arrays.sort(sorted);
    letters = letters(sorted, folding);
    alphabet = new Alphabet(letters, folding.ignoresAccents());
    int states = 1;
    int words = 0;
    int longest = 0;
    int[] previous = {};
    for (Literal literal : sorted) {
      int shared = Arrays.mismatch(previous, literal.codePoints);
      states += shared < 0 ? 0 : literal.codePoints.length - shared;
      words += shared < 0 ? 0 : 1;
      longest = Math.max(longest, literal.codePoints.length);
      previous = literal.codePoints;
    }
    maxLength = longest;
    shift = 32 - Integer.numberOfLeadingZeros(alphabet.size() - 1);
    tableStates = Math.max(1, Math.min(states, (tableBytes / 4) >> shift));
    table = new int[tableStates << shift];
    label = new int[states];
    firstChild = new int[states + 1];
    fallback = new int[states];
    depth = new int[states];
    word = new int[states];
    wordLength = new int[words];
    suffixWord = new int[words];
    prefixWord = new int[words];
    patterns = new int[words][];
    build(sorted);
  }

  private static List<CodePointSet> letters(Literal[] literals, Folding folding) {
    int count = 0;
    for (Literal literal : literals) {
      count += literal.codePoints.length;
    }
    int[] all = new int[count];
    for (Literal literal : literals) {
      count -= literal.codePoints.length;
      System.arraycopy(literal.codePoints, 0, all, count, literal.codePoints.length);
    }
    Arrays.sort(all);
    List<CodePointSet> letters = new ArrayList<>();
    for (int i = 0; i < all.length; i++) {
      if (i == 0 || all[i] != all[i - 1]) {
        letters.add(folding.variants(all[i]));
      }
    }
    return letters;
  }

  /** Goes level by level, so that a state's fallback, being shorter, is always finished already. */
  private void build(Literal[] sorted) {
    List<Branch> level = new ArrayList<>(1);
    List<Branch> children = new ArrayList<>(1);
    level.add(new Branch(0, sorted.length, NONE));
    int state = 0;
    int states = 1;
    int words = 0;
    for (int length = 0; !level.isEmpty(); length++) {
      for (int i = 0; i < level.size(); i++) {
        Branch branch = level.get(i);
        int from = branch.from;
        while (from < branch.to && sorted[from].codePoints.length == length) {
          from++;
        }
        word[state] = state == 0 ? NONE : word[fallback[state]];
        int prefix = branch.prefixWord;
        if (from > branch.from) {
          wordLength[words] = length;
          suffixWord[words] = word[state];
          prefixWord[words] = prefix;
          patterns[words] = distinctPatterns(sorted, branch.from, from);
          prefix = words++;
          word[state] = prefix;
        }
        firstChild[state] = states;
        for (int to = from; from < branch.to; from = to, states++) {
          int letter = sorted[from].codePoints[length];
          while (to < branch.to && sorted[to].codePoints[length] == letter) {
            to++;
          }
          label[states] = alphabet.symbolInText(letter);
          depth[states] = length + 1;
          fallback[states] = state == 0 ? 0 : next(fallback[state], label[states]);
          children.add(new Branch(from, to, prefix));
        }
        firstChild[state + 1] = states;
        fillRow(state++);
      }
      List<Branch> finished = level;
      level = children;
      children = finished;
      children.clear();
    }
  }

  private static int[] distinctPatterns(Literal[] sorted, int from, int to) {
    int[] numbers = new int[to - from];
    int count = 0;
    for (int i = from; i < to; i++) {
      if (i == from || sorted[i].pattern != sorted[i - 1].pattern) {
        numbers[count++] = sorted[i].pattern;
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  private void fillRow(int state) {
    if (state < tableStates) {
      System.arraycopy(table, fallback[state] << shift, table, state << shift, 1 << shift);
      for (int child = firstChild[state]; child < firstChild[state + 1]; child++) {
        table[state << shift | label[child]] = child;
      }
    }
  }

  /**
   * The state after a symbol. Each fallback shortens the state, and each symbol lengthens it by one
   * at most, so a scan takes linear time.
   */
  public int next(int state, int symbol) {
    for (; state >= tableStates; state = fallback[state]) {
      int child = Arrays.binarySearch(label, firstChild[state], firstChild[state + 1], symbol);
      if (child >= 0) {
        return child;
      }
    }
    return table[state << shift | symbol];
  }

  public int states() {
    return word.length;
  }

  public int label(int state) {
    return label[state];
  }

  public int depth(int state) {
    return depth[state];
  }

  public long ramBytes() {
    return alphabet.ramBytes() + 4L * table.length + 20L * states() + 40L * patterns.length;
  }
}
