package dev.substring.plan;

import dev.substring.plan.GramPlan.Cell;
import dev.substring.text.Grams;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Unicode;
import java.util.ArrayList;
import java.util.List;

/**
 * Prints a plan. A piece shows as its grams in brackets, or as a prefix if it is shorter than one.
 */
final class PlanPrinter {
  private static final int MAX_CHOICES = 24;

  private PlanPrinter() {}

  static String print(GramPlan plan) {
    if (plan instanceof GramPlan.Piece piece) {
      List<String> words = new ArrayList<>();
      for (List<Cell> word : piece.words()) {
        words.add(piece(word));
      }
      return String.join(" … ", words);
    } else if (plan instanceof GramPlan.AllOf all) {
      return join(all.parts(), " AND ");
    }
    return join(((GramPlan.AnyOf) plan).choices(), " OR ");
  }

  private static String join(List<GramPlan> plans, String operator) {
    List<String> printed = new ArrayList<>();
    for (GramPlan plan : plans.subList(0, Math.min(plans.size(), MAX_CHOICES))) {
      printed.add(plan instanceof GramPlan.Piece ? print(plan) : "(" + print(plan) + ")");
    }
    if (plans.size() > MAX_CHOICES) {
      printed.add((plans.size() - MAX_CHOICES) + " more");
    }
    return String.join(operator, printed);
  }

  private static String piece(List<Cell> cells) {
    if (cells.size() < Grams.CELLS) {
      return "[" + keys(cells) + "*]";
    }
    List<String> grams = new ArrayList<>();
    for (int i = 0; i + Grams.CELLS <= cells.size(); i++) {
      if (Grams.startsKey(cells.get(i).value())) {
        grams.add(keys(cells.subList(i, i + Grams.CELLS)));
      }
    }
    return "[" + String.join(" ", grams) + "]";
  }

  private static String keys(List<Cell> cells) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < cells.size(); i++) {
      int key = cells.get(i).value();
      if (key >= Grams.FIRST_WIDE) {
        if (++i == cells.size()) {
          return out.append('…').toString();
        }
        key = Grams.wideKey(key, cells.get(i).value());
      }

      out.append(CodePointSet.display(cells.get(i).isCapital() ? Unicode.capital(key) : key));
    }
    return out.toString();
  }
}
