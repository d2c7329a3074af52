package dev.substring.plan;

import dev.substring.automaton.Program;
import dev.substring.plan.GramPlan.AllOf;
import dev.substring.plan.GramPlan.AnyOf;
import dev.substring.plan.GramPlan.Cell;
import dev.substring.plan.GramPlan.Piece;
import dev.substring.syntax.Required;
import dev.substring.text.Grams;
import dev.substring.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns what a match requires into a {@link GramPlan}. A <i>run</i> of classes, such as {@code
 * gr[ae]y}, is written out to its <i>spellings</i>, {@code gray OR grey}, each of which is a piece.
 * Where a limit is reached, the plan requires fewer grams, so it never loses a match.
 */
public final class Planner {
  /**
   * A class with more code points is not looked up. All the accents and cases of one letter fit.
   */
  private static final int MAX_MEMBERS = 256;

  /** The most spellings that the classes in one run are written out to. */
  private static final int MAX_SPELLINGS = 16;

  /** A piece of this many cells is selective enough, so a class after it starts a new piece. */
  private static final int LONG_PIECE = 6;

  /** Further parts of an AND rarely rule out anything more. */
  private static final int MAX_PARTS = 4;

  /** In an index of terms, each piece holds a few postings readers of some kilobytes. */
  public static final int MAX_PIECES_IN_TERMS = 512;

  /**
   * A piece's cells count toward its {@link #worth} up to this many; a longer piece is hardly any
   * rarer.
   */
  private static final int CELLS_WORTH_HAVING = 12;

  /**
   * The bonus to {@link #worth}, in half cells, for a piece at the match's start. Such a piece
   * saves reading the page before, which is worth 3½ cells. A piece shorter than a gram gets only
   * enough to break a tie.
   */
  private static final int WORTH_OF_START = 7;

  /** A wide key, as in Chinese, takes two cells. */
  private static final int MAX_CELLS_PER_KEY = 2;

  private static final int MARKS_MAY_FOLLOW = 1 << Grams.MARKED;

  /** Where a plan is looked up. */
  enum Index {
    /** Lucene terms, from format 1 or {@code substringGrams}. A gap in loose text ends a piece. */
    TERMS(MAX_PIECES_IN_TERMS),
    /**
     * Format 2. A piece can span gaps, because the words after a gap are also listed for the page
     * of the word before it.
     */
    PACKED(2 * Required.MAX_ALTERNATIVES);

    final int maxPieces;

    Index(int maxPieces) {
      this.maxPieces = maxPieces;
    }
  }

  private final int maxPieceCells;
  private final Index index;
  private final boolean hidesMarks;

  /**
   * The keys of the current code point set. {@link #shapes} has, for each key, a bit for every
   * shape that it has in the set.
   */
  private final int[] keys = new int[MAX_SPELLINGS + 1];

  private final int[] shapes = new int[MAX_SPELLINGS + 1];
  private int keyCount;

  /**
   * The number of gaps in the pieces being built. Gaps do not count toward {@link #maxPieceCells}.
   */
  private int gapsInOpen;

  private Planner(int maxPieceCells, boolean hidesMarks, Index index) {
    this.index = index;
    this.maxPieceCells = maxPieceCells;
    this.hidesMarks = hidesMarks;
  }

  static GramPlan plan(Program program, int maxPieceCells, Index index, int spared) {
    return new Planner(maxPieceCells, program.mayHideMarks(), index).plan(program.required(spared));
  }

  private GramPlan plan(Required required) {
    if (required instanceof Required.Run run) {
      return run(run);
    }
    List<GramPlan> plans = new ArrayList<>();
    if (required instanceof Required.AllOf all) {
      for (Required part : all.parts()) {
        plans.add(plan(part));
      }
      return allOf(plans);
    }
    for (Required choice : ((Required.AnyOf) required).choices()) {
      plans.add(plan(choice));
    }
    return anyOf(plans);
  }

  /** Cuts a run into pieces at the sets that cannot be looked up, and where it gets too long. */
  @SuppressWarnings("ReferenceEquality") // Required.GAP is recognised by identity.
  private GramPlan run(Required.Run run) {
    List<GramPlan> parts = new ArrayList<>();
    List<List<Cell>> open =
        List.of(new ArrayList<>(Math.min(2 * run.sets().size(), maxPieceCells)));
    boolean atStart = run.atStart();
    boolean whole = true;
    gapsInOpen = 0;
    for (CodePointSet set : run.sets()) {
      if (set == Required.GAP && index == Index.PACKED) {
        if (!open.get(0).isEmpty()) {
          open.forEach(cells -> cells.add(Cell.GAP));
          gapsInOpen++;
        }
        continue;
      }
      int marks = findKeys(set);
      if (marks > 0 && keyCount == 0) {
        // Grams pass over marks, so the piece goes on.
        open.forEach(Planner::allowMarks);
        atStart &= !open.get(0).isEmpty();
        whole = false;
        continue;
      }
      boolean usable = marks == 0 && keyCount > 0 && keyCount <= MAX_SPELLINGS;
      if (!usable || !canExtend(open)) {
        parts.add(pieces(open, atStart, false));
        open = List.of(new ArrayList<>());
        gapsInOpen = 0;
        atStart = false;
        whole = false;
      }
      open = usable ? extend(open) : open;
    }
    GramPlan last = pieces(open, atStart, whole);
    parts.add(last);
    return parts.size() == 1 ? last : allOf(parts);
  }

  /**
   * Puts the keys of a set's code points in {@link #keys}. If there are too many, {@link #keyCount}
   * ends above {@link #MAX_SPELLINGS}. Returns how many of the code points are marks.
   */
  private int findKeys(CodePointSet set) {
    int marks = 0;
    int members = 0;
    keyCount = 0;
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int c = set.first(range); c <= set.last(range); c++) {
        if (keyCount > MAX_SPELLINGS || ++members > MAX_MEMBERS) {
          keyCount = MAX_SPELLINGS + 1;
          return marks;
        }
        int shaped = Grams.shapedKey(c);
        if (shaped == Grams.MARK) {
          marks++;
          continue;
        }
        int i = 0;
        while (i < keyCount && keys[i] != shaped >> 2) {
          i++;
        }
        keys[i] = shaped >> 2;
        shapes[i] = (i < keyCount ? shapes[i] : 0) | 1 << (shaped & 3);
        keyCount = Math.max(keyCount, i + 1);
      }
    }
    return marks;
  }

  private boolean canExtend(List<List<Cell>> open) {
    int longest = 0;
    for (int i = 0; i < open.size(); i++) {
      longest = Math.max(longest, open.get(i).size() - gapsInOpen);
    }
    return longest + MAX_CELLS_PER_KEY <= maxPieceCells
        && (keyCount == 1 || (longest < LONG_PIECE && keyCount * open.size() <= MAX_SPELLINGS));
  }

  private List<List<Cell>> extend(List<List<Cell>> open) {
    if (keyCount == 1) {
      for (int i = 0; i < open.size(); i++) {
        append(open.get(i), 0);
      }
      return open;
    }
    List<List<Cell>> extended = new ArrayList<>();
    for (List<Cell> before : open) {
      for (int key = 0; key < keyCount; key++) {
        extended.add(append(new ArrayList<>(before), key));
      }
    }
    return extended;
  }

  private List<Cell> append(List<Cell> cells, int number) {
    int key = keys[number];
    if (key >= Grams.FIRST_WIDE) {
      cells.add(new Cell(Grams.firstCell(key), 1 << Grams.PLAIN));
      key = Grams.secondCell(key);
    }
    cells.add(new Cell(key, shapes[number] | (hidesMarks ? MARKS_MAY_FOLLOW : 0)));
    return cells;
  }

  private static void allowMarks(List<Cell> cells) {
    if (!cells.isEmpty()) {
      Cell last = cells.remove(cells.size() - 1);
      cells.add(new Cell(last.value(), last.shapes() | MARKS_MAY_FOLLOW));
    }
  }

  private GramPlan pieces(List<List<Cell>> spellings, boolean atStart, boolean whole) {
    List<GramPlan> pieces = new ArrayList<>();
    for (List<Cell> cells : spellings) {
      allowMarks(cells);
      pieces.add(cells.isEmpty() ? GramPlan.scan() : new Piece(cells, atStart, whole));
    }
    return pieces.size() == 1 ? pieces.get(0) : anyOf(pieces);
  }

  private GramPlan anyOf(List<GramPlan> plans) {
    List<GramPlan> choices = new ArrayList<>();
    for (GramPlan plan : plans) {
      if (plan.isScan()) {
        return GramPlan.scan();
      }
      choices.addAll(plan instanceof AnyOf any ? any.choices() : List.of(plan));
    }
    if (pieceCount(choices) > index.maxPieces) {
      choices.replaceAll(choice -> choice instanceof AllOf all ? all.parts().get(0) : choice);
    }
    if (pieceCount(choices) > index.maxPieces) {
      return GramPlan.scan();
    }
    return choices.size() == 1 ? choices.get(0) : new AnyOf(choices);
  }

  /**
   * Keeps the best part, and then only parts whose pieces are at least a gram long. Shorter pieces
   * cost more than they save, and so do hundreds of pieces.
   */
  private static GramPlan allOf(List<GramPlan> plans) {
    List<GramPlan> left = new ArrayList<>();
    for (GramPlan plan : plans) {
      left.addAll(plan instanceof AllOf all ? all.parts() : List.of(plan));
    }
    List<GramPlan> parts = new ArrayList<>();
    while (!left.isEmpty() && parts.size() < MAX_PARTS) {
      int best = 0;
      for (int i = 1; i < left.size(); i++) {
        best = worth(left.get(i)) > worth(left.get(best)) ? i : best;
      }
      GramPlan part = left.remove(best);
      if (parts.isEmpty()
          || (shortestPiece(part) >= Grams.CELLS
              && pieceCount(parts) + pieceCount(List.of(part)) <= MAX_PIECES_IN_TERMS)) {
        parts.add(part);
      }
    }
    return parts.size() == 1 ? parts.get(0) : new AllOf(parts);
  }

  /** How well a plan is likely to narrow a search. The best part of an AND gives the pages. */
  private static int worth(GramPlan plan) {
    int cells = shortestPiece(plan);
    return 2 * Math.min(cells, CELLS_WORTH_HAVING)
        + (plan.atStart() ? (cells >= Grams.CELLS ? WORTH_OF_START : 1) : 0);
  }

  public static int shortestPiece(GramPlan plan) {
    if (plan instanceof Piece piece) {
      return piece.length();
    } else if (plan instanceof AllOf all) {
      return shortestPiece(all.parts().get(0));
    }
    int shortest = Integer.MAX_VALUE;
    for (GramPlan choice : ((AnyOf) plan).choices()) {
      shortest = Math.min(shortest, shortestPiece(choice));
    }
    return shortest;
  }

  static int pieceCount(List<GramPlan> plans) {
    int count = 0;
    for (GramPlan plan : plans) {
      count +=
          plan instanceof AllOf all
              ? pieceCount(all.parts())
              : plan instanceof AnyOf any ? pieceCount(any.choices()) : 1;
    }
    return count;
  }
}
