package dev.substring.plan;

import dev.substring.automaton.Program;
import dev.substring.automaton.Tuning;
import dev.substring.syntax.Required;
import dev.substring.text.Grams;
import java.util.List;

/**
 * A program, and the grams that narrow its search. Immutable, and the same for every segment.
 *
 * @param grams for format 1
 * @param packedGrams for format 2. They differ only for loose text, whose pieces there span gaps
 */
public record SearchPlan(
    Program program, GramPlan grams, GramPlan packedGrams, int pieces, Tuning.Codes codes) {
  /** The index promises that the grams of up to so many cells all count for one page. */
  public static SearchPlan of(Program program, int maxPieceCells) {
    GramPlan grams = Planner.plan(program, maxPieceCells, Planner.Gaps.CUT);
    GramPlan packed =
        program.isLoose() ? Planner.plan(program, maxPieceCells, Planner.Gaps.SPANNED) : grams;
    return new SearchPlan(
        program, grams, packed, Planner.pieceCount(List.of(grams)), program.tuning.codes());
  }

  /** This plan with all text decoded, so that it makes no tables. */
  public SearchPlan decoding() {
    return new SearchPlan(program, grams, packedGrams, pieces, Tuning.Codes.NEVER);
  }

  /** Whether the pages of format 1 are those where matches start. Those of a join are not. */
  public boolean pagesHoldStarts() {
    return grams.atStart() && !program.isLoose();
  }

  /** Whether the whole pattern fits in one gram, so that a term can show a match by itself. */
  public boolean gramsCanProve() {
    return program.requiredIsEnough()
        && grams instanceof GramPlan.Piece piece
        && piece.whole()
        && piece.cells().size() <= Grams.CELLS;
  }

  /**
   * Whether a lookup may read the postings of many terms at once, as a pattern of a few letters
   * does.
   */
  public boolean mayReadManyTerms() {
    return !grams.isScan() && (program.isLoose() || Planner.shortestPiece(grams) < Grams.CELLS);
  }

  /** Whether the pattern is exactly one gram, which may be one term. */
  public boolean isOneGram() {
    return gramsCanProve() && !mayReadManyTerms();
  }

  /** The grams, or why there are none. */
  public String describe() {
    if (!packedGrams.isScan()) {
      return "grams "
          + PlanPrinter.print(packedGrams)
          + (program.isLoose() ? "; in format 1, also wherever a word may be broken" : "");
    }
    return Required.isNothing(program.required())
        ? "scan every page: no text is common to all matches, or there are over "
            + Required.MAX_ALTERNATIVES
            + " alternatives"
        : "scan every page: a match may consist of marks and wide classes, which have no grams";
  }
}
