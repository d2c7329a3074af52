package dev.substring.syntax;

import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out what is {@link Required} of a match. Where a limit is reached, the result requires
 * less, so no match is lost.
 */
public final class RequiredText {
  /** The most spellings of one stretch of a regex that are written out. */
  private static final int MAX_SPELLINGS = 16;

  /** The most code points in a run; longer ones would narrow no further. */
  private static final int MAX_RUN = 64;

  /** The most parts of one sequence that are kept. */
  private static final int MAX_PARTS = 32;

  /**
   * A repeated class with more members than this, as in {@code .{60}}, is left out of runs, where
   * it would only crowd out other classes.
   */
  private static final int MOST = Character.MAX_CODE_POINT / 2;

  private static final List<List<CodePointSet>> ONLY_EMPTY = List.of(List.of());

  /**
   * What is known of a subtree.
   *
   * @param spellings runs such that each match is exactly one of them, or null if there are too
   *     many
   */
  private record Facts(@Nullable List<List<CodePointSet>> spellings, Required required) {
    static Facts exactly(List<List<CodePointSet>> spellings, boolean atStart) {
      return new Facts(spellings, anyRun(spellings, atStart));
    }
  }

  private RequiredText() {}

  public static Required of(Node node) {
    return analyse(node, true).required;
  }

  /**
   * What literals require, given their visible code points. A long literal requires only its start
   * and its end.
   */
  public static Required of(List<int[]> literals, Folding folding) {
    if (literals.size() > Required.MAX_ALTERNATIVES) {
      return Required.NOTHING;
    }
    List<Required> choices = new ArrayList<>();
    for (int[] literal : literals) {
      int head = Math.min(literal.length, MAX_RUN);
      Required start = run(literal, 0, head, folding);
      if (literals.size() == 1 && head == literal.length) {
        return start;
      }
      List<Required> runs = new ArrayList<>(List.of(start));
      if (literal.length > head) {
        runs.add(
            run(literal, Math.max(head - 3, literal.length - MAX_RUN), literal.length, folding));
      }
      choices.add(Required.allOf(runs));
    }
    return Required.anyOf(choices);
  }

  private static Required run(int[] literal, int from, int to, Folding folding) {
    List<CodePointSet> sets = new ArrayList<>(to - from);
    for (int i = from; i < to; i++) {
      sets.add(folding.variants(literal[i]));
    }
    return new Required.Run(sets, from == 0);
  }

  private static Facts analyse(Node node, boolean atStart) {
    if (node instanceof Node.Chars chars) {
      return Facts.exactly(List.of(List.of(chars.set())), atStart);
    } else if (node instanceof Node.Choice choice) {
      return choice(choice.choices(), atStart);
    }
    Sequence sequence = new Sequence(atStart);
    sequence.add(node);
    return sequence.finish();
  }

  private static Facts choice(List<Node> choices, boolean atStart) {
    List<List<CodePointSet>> spellings = new ArrayList<>();
    List<Required> required = new ArrayList<>();
    boolean exact = true;
    for (Node choice : choices) {
      Facts facts = analyse(choice, atStart);
      required.add(facts.required);
      if (exact && facts.spellings != null) {
        spellings.addAll(facts.spellings);
      }
      exact &= facts.spellings != null && spellings.size() <= MAX_SPELLINGS;
    }
    return new Facts(exact ? spellings : null, Required.anyOf(required));
  }

  private static Required anyRun(List<List<CodePointSet>> spellings, boolean atStart) {
    List<Required> runs = new ArrayList<>();
    for (List<CodePointSet> spelling : spellings) {
      runs.add(spelling.isEmpty() ? Required.NOTHING : new Required.Run(spelling, atStart));
    }
    return Required.anyOf(runs);
  }

  /**
   * Concatenates the spellings of adjacent nodes into runs, and starts a new run where it cannot go
   * on.
   */
  private static final class Sequence {
    private final List<Required> finished = new ArrayList<>();
    private List<List<CodePointSet>> open = ONLY_EMPTY;
    private boolean openAtStart;
    private boolean exact = true;

    Sequence(boolean atStart) {
      openAtStart = atStart;
    }

    void add(Node node) {
      if (node instanceof Node.Concat concat) {
        for (Node part : concat.parts()) {
          add(part);
        }
      } else if (node instanceof Node.Repeat repeat) {
        addRepeat(repeat);
      } else if (!(node instanceof Node.Look)) {
        add(analyse(node, nextIsAtStart()));
      }
    }

    private boolean nextIsAtStart() {
      return openAtStart && open.size() == 1 && open.get(0).isEmpty();
    }

    private void addRepeat(Node.Repeat repeat) {
      if (repeat.max() == 0) {
        return;
      }
      Facts body = analyse(repeat.body(), nextIsAtStart());
      List<List<CodePointSet>> spellings = body.spellings;
      if (repeat.min() > 1 && repeat.body() instanceof Node.Chars any && any.set().size() > MOST) {
        close();
        return;
      } else if (spellings == null) {
        add(repeat.min() == 0 ? new Facts(null, Required.NOTHING) : body);
        return;
      }
      int copies = Math.min(repeat.min(), MAX_RUN);
      for (int i = 0; i < copies; i++) {
        append(spellings);
      }
      if (copies == 0 && repeat.max() == 1) {
        List<List<CodePointSet>> optional = new ArrayList<>(spellings);
        optional.add(List.of());
        append(optional);
      } else if (repeat.max() > copies) {
        close();
        // The last copy stands directly before whatever follows the repeat.
        open = copies > 0 ? spellings : ONLY_EMPTY;
      }
    }

    private void add(Facts facts) {
      if (facts.spellings != null) {
        append(facts.spellings);
      } else {
        close();
        keep(facts.required);
      }
    }

    private void append(List<List<CodePointSet>> next) {
      if (open.size() * next.size() > MAX_SPELLINGS || longest(open) + longest(next) > MAX_RUN) {
        close();
      }
      List<List<CodePointSet>> joined = new ArrayList<>();
      for (List<CodePointSet> left : open) {
        for (List<CodePointSet> right : next) {
          List<CodePointSet> both = new ArrayList<>(left);
          both.addAll(right);
          joined.add(both);
        }
      }
      open = joined;
    }

    private void close() {
      keep(anyRun(open, openAtStart));
      open = ONLY_EMPTY;
      openAtStart = false;
      exact = false;
    }

    private void keep(Required required) {
      if (finished.size() < MAX_PARTS && !Required.isNothing(required)) {
        finished.add(required);
      }
    }

    Facts finish() {
      if (exact) {
        return Facts.exactly(open, openAtStart);
      }
      close();
      return new Facts(null, Required.allOf(finished));
    }

    private static int longest(List<List<CodePointSet>> spellings) {
      int longest = 0;
      for (List<CodePointSet> spelling : spellings) {
        longest = Math.max(longest, spelling.size());
      }
      return longest;
    }
  }
}
