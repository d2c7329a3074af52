package dev.substring.automaton.regex;

import dev.substring.syntax.Assertion;
import dev.substring.syntax.Extent;
import dev.substring.syntax.Node;
import dev.substring.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Thompson NFA over code points, which reads the text forward or in reverse. */
public final class Nfa {
  /** What a state does. */
  public enum Kind {
    /** Reads a code point of set number {@code argument}, then goes to {@code next}. */
    READ,
    /** Goes to {@code next} by preference, and to {@code argument}, reading nothing. */
    SPLIT,
    /** Goes to {@code next}, reading nothing, if assertion number {@code argument} holds. */
    LOOK,
    /** Notes the place in slot {@code argument}, and goes to {@code next}. Only for groups. */
    MARK,
    /** Accepts pattern number {@code argument}. */
    MATCH
  }

  /**
   * A short cut through a chain of splits to states that read different letters: where each letter
   * leads, and the state after the chain.
   */
  record Fan(Map<Integer, Integer> targets, int rest) {}

  /** Trying fewer branches in turn is as fast as a lookup. */
  private static final int MIN_FAN_BRANCHES = 4;

  /**
   * The most letters in all fans together, which take some megabytes. Without a limit, each copy of
   * a repeated choice would have a fan of its own.
   */
  private static final int MAX_FAN_LETTERS = 1 << 15;

  final boolean reverse;
  public final List<CodePointSet> sets = new ArrayList<>();
  public final List<Assertion> assertions = new ArrayList<>();
  public final int start;

  public Kind[] kinds = new Kind[16];
  public int[] next = new int[16];
  public int[] argument = new int[16];
  public int size;

  /** The {@link Fan} for each state that is the first split of a chain; else null. */
  final @Nullable Fan[] fans;

  private long fanLetters;

  /** Earlier patterns are preferred. */
  Nfa(List<Node> patterns, boolean reverse) {
    this.reverse = reverse;
    List<Branch> branches = new ArrayList<>();
    for (Node pattern : patterns) {
      branches.add(Branch.of(pattern, reverse, add(Kind.MATCH, -1, branches.size())));
    }
    start = choose(branches, 0);
    fans = new Fan[size];
    addFans();
  }

  /**
   * Adds states for a choice, from index {@code part} of each branch on. Branches that start alike
   * share those states, so that a step need not visit each of a thousand patterns.
   */
  private int choose(List<Branch> branches, int part) {
    List<List<Branch>> groups = Branch.grouped(branches, part);
    int entry = -1;
    for (int i = groups.size() - 1; i >= 0; i--) {
      List<Branch> group = groups.get(i);
      List<Node> parts = group.get(0).parts();
      boolean shares = group.size() > 1;
      int first = shares ? choose(group, part + 1) : group.get(0).exit();
      for (int k = shares ? part : parts.size() - 1; k >= part; k--) {
        first = compile(parts.get(k), first);
      }
      entry = prefer(first, entry);
    }
    return entry;
  }

  /**
   * Adds fans from the highest state down. States are numbered from the patterns' ends, so the
   * splits that every step meets get their fans first.
   */
  private void addFans() {
    BitSet passed = new BitSet();
    for (int first = size - 1; first >= 0 && fanLetters < MAX_FAN_LETTERS; first--) {
      if (kinds[first] != Kind.SPLIT || passed.get(first)) {
        continue;
      }
      Map<Integer, Integer> targets = new HashMap<>();
      int branches = 0;
      int rest = first;
      for (; kinds[rest] == Kind.SPLIT && addTargets(next[rest], targets); rest = argument[rest]) {
        passed.set(rest);
        branches++;
      }
      if (branches >= MIN_FAN_BRANCHES) {
        fans[first] = new Fan(targets, rest);
        fanLetters += targets.size();
      }
    }
  }

  /**
   * Adds the letters that a state reads to {@code targets}. Returns false, and adds nothing, unless
   * the state reads only a few letters and none has a target yet.
   */
  private boolean addTargets(int state, Map<Integer, Integer> targets) {
    int[] letters =
        kinds[state] == Kind.READ ? Branch.letters(sets.get(argument[state])) : new int[0];
    if (letters.length == 0 || Arrays.stream(letters).anyMatch(targets::containsKey)) {
      return false;
    }
    for (int letter : letters) {
      targets.put(letter, next[state]);
    }
    return true;
  }

  /** Adds states that match a node and then go to {@code exit}. Returns the first of them. */
  private int compile(Node node, int exit) {
    if (node instanceof Node.Chars chars) {
      sets.add(chars.set());
      return add(Kind.READ, exit, sets.size() - 1);
    } else if (node instanceof Node.Look look) {
      assertions.add(look.assertion());
      return add(Kind.LOOK, exit, assertions.size() - 1);
    } else if (node instanceof Node.Mark mark) {
      return add(Kind.MARK, exit, mark.slot());
    } else if (node instanceof Node.Concat concat) {
      List<Node> parts = concat.parts();
      for (int i = 0; i < parts.size(); i++) {
        exit = compile(parts.get(reverse ? i : parts.size() - 1 - i), exit);
      }
      return exit;
    } else if (node instanceof Node.Choice choice) {
      List<Branch> branches = new ArrayList<>();
      for (Node one : choice.choices()) {
        branches.add(Branch.of(one, reverse, exit));
      }
      return choose(branches, 0);
    }
    return repeat((Node.Repeat) node, exit);
  }

  private int repeat(Node.Repeat repeat, int exit) {
    int entry = exit;
    int copies = repeat.min();
    if (repeat.max() == Node.UNBOUNDED) {
      int loop = add(Kind.SPLIT, -1, -1);
      entry = compile(repeat.body(), loop);
      link(loop, entry, exit, repeat.greedy());
      if (copies-- == 0) {
        // A body that can match nothing needs (x+)?, or leaving the loop gets the wrong preference.
        boolean mayBeEmpty = Extent.of(repeat.body()).minLength() == 0;
        return mayBeEmpty ? link(add(Kind.SPLIT, -1, -1), entry, exit, repeat.greedy()) : loop;
      }
    } else {
      for (int i = repeat.min(); i < repeat.max(); i++) {
        int body = compile(repeat.body(), entry);
        entry = link(add(Kind.SPLIT, -1, -1), body, exit, repeat.greedy());
      }
    }
    for (int i = 0; i < copies; i++) {
      entry = compile(repeat.body(), entry);
    }
    return entry;
  }

  private int link(int split, int body, int exit, boolean greedy) {
    next[split] = greedy ? body : exit;
    argument[split] = greedy ? exit : body;
    return split;
  }

  private int prefer(int first, int otherwise) {
    return otherwise < 0 ? first : add(Kind.SPLIT, first, otherwise);
  }

  private int add(Kind kind, int target, int value) {
    if (size == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * size);
      next = Arrays.copyOf(next, 2 * size);
      argument = Arrays.copyOf(argument, 2 * size);
    }
    kinds[size] = kind;
    next[size] = target;
    argument[size] = value;
    return size++;
  }

  long ramBytes() {
    return 22L * kinds.length + 80 * fanLetters;
  }
}
