package dev.substring.plan;

import dev.substring.plan.GramPlan.Cell;
import dev.substring.text.Grams;
import dev.substring.unicode.Joins;
import dev.substring.unicode.Unicode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Only format 2 has the grams of a word with one of the {@link Joins} in it. Elsewhere, for loose
 * text, wherever a join stands is a candidate too. This gives the starts of the terms that show
 * those places.
 */
public final class JoinLookup {
  /** The tags and their neighbours are thousands, and share their first cells with nothing else. */
  private static final int FIRST_TAG = 0xE0000;

  private static final int ANY_SHAPE = 0xF;

  private JoinLookup() {}

  public static Set<List<Cell>> prefixes(GramPlan plan) {
    Set<List<Cell>> prefixes = new LinkedHashSet<>();
    for (int c : Joins.IGNORABLE.union(Joins.LIGATURES).members()) {
      if (!Unicode.isMark(c)) {
        prefixes.add(cells(c).subList(0, c >= FIRST_TAG ? 1 : cells(c).size()));
      }
    }
    for (int hyphen : Joins.HYPHENS.minus(Joins.IGNORABLE).members()) {
      addLineEnds(cells(hyphen), prefixes);
    }
    addWraps(plan, prefixes);
    return prefixes;
  }

  /** A line may end after any wide key that another follows. */
  private static void addWraps(GramPlan plan, Set<List<Cell>> prefixes) {
    if (plan instanceof GramPlan.Piece piece) {
      List<Cell> cells = piece.cells();
      for (int i = 1; i + 1 < cells.size(); i++) {
        if (!Grams.startsKey(cells.get(i).value())
            && cells.get(i + 1).value() >= Grams.FIRST_WIDE) {
          addLineEnds(cells.subList(i - 1, i + 1), prefixes);
        }
      }
    } else {
      for (GramPlan part :
          plan instanceof GramPlan.AllOf all ? all.parts() : ((GramPlan.AnyOf) plan).choices()) {
        addWraps(part, prefixes);
      }
    }
  }

  private static void addLineEnds(List<Cell> before, Set<List<Cell>> prefixes) {
    for (int lineEnd : Joins.LINE_ENDS.members()) {
      List<Cell> cells = new ArrayList<>(before);
      cells.addAll(cells(lineEnd));
      prefixes.add(cells);
    }
  }

  private static List<Cell> cells(int codePoint) {
    int key = Grams.shapedKey(codePoint) >> 2;
    return key < Grams.FIRST_WIDE
        ? List.of(new Cell(key, ANY_SHAPE))
        : List.of(
            new Cell(Grams.firstCell(key), ANY_SHAPE), new Cell(Grams.secondCell(key), ANY_SHAPE));
  }
}
