package dev.substring.plan;

import dev.substring.text.Grams;
import java.util.ArrayList;
import java.util.List;

/**
 * What to look up in the index. Evaluating a plan for a document gives pages such that some code
 * point of every match starts in one of them.
 */
public sealed interface GramPlan {
  /** Every page of every document. */
  static GramPlan scan() {
    return new AllOf(List.of());
  }

  /** Whether the pages are those where the matches start. */
  boolean atStart();

  /**
   * The pages where some cells side by side can start.
   *
   * @param whole whether they stand for all of a required run, one code point for one key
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
     * The cells of a piece without gaps that has as many grams, or is as long as the longest word.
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
   * The first part gives the pages. The others must be in the document, and near if that is known.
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
