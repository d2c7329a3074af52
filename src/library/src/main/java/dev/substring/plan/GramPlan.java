package dev.substring.plan;

import dev.substring.text.Grams;
import java.util.ArrayList;
import java.util.List;

/**
 * What to look up in the index. Evaluating a plan for a document gives its <i>candidate</i> pages:
 * every match has a code point that starts on one of them.
 */
public sealed interface GramPlan {
  /** The plan that looks nothing up, so that every page of every document is a candidate. */
  static GramPlan scan() {
    return new AllOf(List.of());
  }

  /** Whether the candidate pages are the pages on which the matches start. */
  boolean atStart();

  /**
   * A sequence of adjacent cells. Its candidates are the pages on which the sequence can start.
   *
   * @param whole whether the cells cover a whole required run, with one key for each code point
   */
  record Piece(List<Cell> cells, boolean atStart, boolean whole) implements GramPlan {
    /** The runs of cells between gaps. */
    List<List<Cell>> words() {
      List<List<Cell>> words = new ArrayList<>();
      for (int from = 0, to = 0; from < cells.size(); from = ++to) {
        while (to < cells.size() && cells.get(to).value() != Grams.GAP) {
          to++;
        }
        words.add(cells.subList(from, to));
      }
      return words;
    }

    /**
     * The piece's length in cells. With gaps, it is the length of a gapless piece that has as many
     * grams, or of the longest word if no word fills a gram.
     */
    int length() {
      int length = 0;
      for (List<Cell> word : words()) {
        length =
            length < Grams.CELLS
                ? Math.max(length, word.size())
                : length + Math.max(0, word.size() - Grams.CELLS + 1);
      }
      return length;
    }
  }

  /** {@code shapes} has a bit for each shape that the cell may have in a match. */
  record Cell(int value, int shapes) {
    static final Cell GAP = new Cell(Grams.GAP, 0);

    public boolean isCapital() {
      return (shapes & 3) == 1 << Grams.CAPITAL;
    }
  }

  /**
   * An AND. The first part gives the pages. The other parts must be in the same document, and near
   * those pages if a match's length is bounded.
   */
  record AllOf(List<GramPlan> parts) implements GramPlan {
    @Override
    public boolean atStart() {
      return !parts.isEmpty() && parts.get(0).atStart();
    }
  }

  record AnyOf(List<GramPlan> choices) implements GramPlan {
    @Override
    public boolean atStart() {
      for (GramPlan choice : choices) {
        if (!choice.atStart()) {
          return false;
        }
      }
      return true;
    }
  }

  default boolean isScan() {
    return this instanceof AllOf all && all.parts().isEmpty();
  }
}
