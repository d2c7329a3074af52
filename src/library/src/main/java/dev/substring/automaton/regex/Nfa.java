package dev.substring.automaton.regex;

import dev.substring.syntax.Assertion;
import dev.substring.syntax.Extent;
import dev.substring.syntax.Node;
import dev.substring.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
    /** Accepts pattern number {@code argument}. */
    MATCH
  }

  final boolean reverse;
  public final List<CodePointSet> sets = new ArrayList<>();
  public final List<Assertion> assertions = new ArrayList<>();
  public final int start;

  public Kind[] kinds = new Kind[16];
  public int[] next = new int[16];
  public int[] argument = new int[16];
  public int size;

  /** Earlier patterns are preferred. */
  Nfa(List<Node> patterns, boolean reverse) {
    this.reverse = reverse;
    int entry = -1;
    for (int i = patterns.size() - 1; i >= 0; i--) {
      entry = prefer(compile(patterns.get(i), add(Kind.MATCH, -1, i)), entry);
    }
    start = entry;
  }

  /** Adds states that match a node and then go to {@code exit}. Returns the first of them. */
  private int compile(Node node, int exit) {
    if (node instanceof Node.Chars chars) {
      sets.add(chars.set());
      return add(Kind.READ, exit, sets.size() - 1);
    } else if (node instanceof Node.Look look) {
      assertions.add(look.assertion());
      return add(Kind.LOOK, exit, assertions.size() - 1);
    } else if (node instanceof Node.Concat concat) {
      List<Node> parts = concat.parts();
      for (int i = 0; i < parts.size(); i++) {
        exit = compile(parts.get(reverse ? i : parts.size() - 1 - i), exit);
      }
      return exit;
    } else if (node instanceof Node.Choice choice) {
      int entry = -1;
      for (int i = choice.choices().size() - 1; i >= 0; i--) {
        entry = prefer(compile(choice.choices().get(i), exit), entry);
      }
      return entry;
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
    return 18L * kinds.length;
  }
}
