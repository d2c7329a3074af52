package dev.substring.index;

import dev.substring.index.GramPlan.AllOf;
import dev.substring.index.GramPlan.AnyOf;
import dev.substring.index.GramPlan.Piece;
import dev.substring.index.GramPlan.Unit;
import dev.substring.syntax.Required;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Unicode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns what a match requires into a {@link GramPlan}. Every cap here only lets more through. */
final class Planner {
  /** A larger set is not looked into. All the accents and cases of one letter fit. */
  private static final int MAX_MEMBERS = 256;

  /** The most spellings that the classes in one run are written out to. */
  private static final int MAX_SPELLINGS = 16;

  /** A piece this long narrows well enough not to be multiplied by a class that follows it. */
  private static final int LONG_PIECE = 6;

  /** Further parts of an AND rarely rule out anything more. */
  private static final int MAX_PARTS = 4;

  /** Each piece holds a few postings readers of some kilobytes. */
  private static final int MAX_PIECES = Required.MAX_ALTERNATIVES;

  private static final int MARKS_MAY_FOLLOW = 1 << Grams.MARKED;

  private final Layout layout;
  private final boolean hidesMarks;

  private Planner(Layout layout, boolean hidesMarks) {
    this.layout = layout;
    this.hidesMarks = hidesMarks;
  }

  static GramPlan plan(Required required, boolean hidesMarks, Layout layout) {
    return new Planner(layout, hidesMarks).plan(required);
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
  private GramPlan run(Required.Run run) {
    List<GramPlan> parts = new ArrayList<>();
    List<List<Unit>> open = List.of(new ArrayList<>());
    boolean atStart = run.atStart();
    boolean whole = true;
    for (CodePointSet set : run.sets()) {
      int[] members = set.size() <= MAX_MEMBERS ? set.members() : new int[0];
      int marks = 0;
      Map<Integer, Integer> shapesByKey = new LinkedHashMap<>();
      for (int member : members) {
        int key = Grams.key(member);
        marks += Unicode.isMark(member) ? 1 : 0;
        shapesByKey.put(key, shapesByKey.getOrDefault(key, 0) | 1 << Grams.shape(member, key));
      }
      if (marks > 0 && marks == members.length) {
        // Grams pass over marks, so the piece goes on.
        open.forEach(Planner::allowMarks);
        atStart &= !open.get(0).isEmpty();
        whole = false;
        continue;
      }
      int keys = shapesByKey.size();
      boolean usable = marks == 0 && keys > 0 && keys <= MAX_SPELLINGS;
      if (!usable || !canExtend(open, shapesByKey)) {
        parts.add(pieces(open, atStart, false));
        open = List.of(new ArrayList<>());
        atStart = false;
        whole = false;
      }
      open = usable ? extend(open, shapesByKey) : open;
    }
    parts.add(pieces(open, atStart, whole));
    return allOf(parts);
  }

  private boolean canExtend(List<List<Unit>> open, Map<Integer, Integer> shapesByKey) {
    int longest = 0;
    for (List<Unit> units : open) {
      longest = Math.max(longest, units.size());
    }
    int keys = shapesByKey.size();
    return longest + 2 <= layout.maxPieceUnits()
        && (keys == 1 || (longest < LONG_PIECE && keys * open.size() <= MAX_SPELLINGS));
  }

  private List<List<Unit>> extend(List<List<Unit>> open, Map<Integer, Integer> shapesByKey) {
    List<List<Unit>> extended = new ArrayList<>();
    for (List<Unit> before : open) {
      for (Map.Entry<Integer, Integer> entry : shapesByKey.entrySet()) {
        List<Unit> units = shapesByKey.size() == 1 ? before : new ArrayList<>(before);
        int key = entry.getKey();
        if (key >= Grams.FIRST_WIDE) {
          units.add(new Unit(Grams.firstUnit(key), 1 << Grams.PLAIN));
          key = Grams.secondUnit(key);
        }
        units.add(new Unit(key, entry.getValue() | (hidesMarks ? MARKS_MAY_FOLLOW : 0)));
        extended.add(units);
      }
    }
    return extended;
  }

  private static void allowMarks(List<Unit> units) {
    if (!units.isEmpty()) {
      Unit last = units.remove(units.size() - 1);
      units.add(new Unit(last.value(), last.shapes() | MARKS_MAY_FOLLOW));
    }
  }

  private static GramPlan pieces(List<List<Unit>> spellings, boolean atStart, boolean whole) {
    List<GramPlan> pieces = new ArrayList<>();
    for (List<Unit> units : spellings) {
      allowMarks(units);
      pieces.add(units.isEmpty() ? GramPlan.scan() : new Piece(units, atStart, whole));
    }
    return anyOf(pieces);
  }

  private static GramPlan anyOf(List<GramPlan> plans) {
    List<GramPlan> choices = new ArrayList<>();
    for (GramPlan plan : plans) {
      if (plan.isScan()) {
        return GramPlan.scan();
      }
      choices.addAll(plan instanceof AnyOf any ? any.choices() : List.of(plan));
    }
    if (pieceCount(choices) > MAX_PIECES) {
      choices.replaceAll(choice -> choice instanceof AllOf all ? all.parts().get(0) : choice);
    }
    if (pieceCount(choices) > MAX_PIECES) {
      return GramPlan.scan();
    }
    return choices.size() == 1 ? choices.get(0) : new AnyOf(choices);
  }

  /**
   * Keeps the best part, and then those that are whole grams: shorter ones cost more than they
   * save.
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
          || (shortestPiece(part) >= Grams.UNITS
              && pieceCount(parts) + pieceCount(List.of(part)) <= MAX_PIECES)) {
        parts.add(part);
      }
    }
    return parts.size() == 1 ? parts.get(0) : new AllOf(parts);
  }

  /** Long pieces narrow best. Pages that hold the match's start spare reading the page before. */
  private static int worth(GramPlan plan) {
    int units = shortestPiece(plan);
    return 2 * Math.min(units, 12) + (plan.atStart() ? (units >= Grams.UNITS ? 7 : 1) : 0);
  }

  static int shortestPiece(GramPlan plan) {
    if (plan instanceof Piece piece) {
      return piece.units().size();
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
