package dev.substring.plan;

import dev.substring.unicode.Respelling;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import dev.substring.automaton.Program;
import dev.substring.automaton.Tuning;
import dev.substring.syntax.Required;
import dev.substring.text.Grams;
import java.util.List;

/** A program, and the grams that narrow its search. Thread-safe, and the same for every segment. */
public final class SearchPlan {
  /** In place of the spared families, for a chunk that lacks the grams of the folded form. */
  public static final int NOT_FOLDED = -1;

  private final Program program;
  private final int maxPieceCells;
  private final Tuning.Codes codes;

  /**
   * The plan for terms, and those for format 2 by the spared families, each made on first use.
   * Threads may race: a plan is immutable, and at worst is made twice.
   */
  private final AtomicReferenceArray<@Nullable GramPlan> plans;

  private SearchPlan(
      Program program, int maxPieceCells, Tuning.Codes codes, AtomicReferenceArray<@Nullable GramPlan> plans) {
    this.program = program;
    this.maxPieceCells = maxPieceCells;
    this.codes = codes;
    this.plans = plans;
  }

  /** The index promises that the grams of up to so many cells all count for one page. */
  public static SearchPlan of(Program program, int maxPieceCells) {
    int plans = program.folds() ? 2 + Respelling.ALL_FAMILIES : 2;
    return new SearchPlan(
        program, maxPieceCells, program.tuning.codes(), new AtomicReferenceArray<>(plans));
  }

  /** This plan with all text decoded, so that it makes no tables. */
  public SearchPlan decoding() {
    return new SearchPlan(program, maxPieceCells, Tuning.Codes.NEVER, plans);
  }

  public Program program() {
    return program;
  }

  public Tuning.Codes codes() {
    return codes;
  }

  /** For terms: those of format 1 or of an analyzer. No family is respelled there. */
  public GramPlan grams() {
    return plan(0, Planner.Gaps.CUT, program.folds() ? Respelling.ALL_FAMILIES : 0);
  }

  /** For a chunk of format 2 with these families spared. A piece of loose text spans gaps there. */
  public GramPlan packedGrams(int spared) {
    if (!program.folds()) {
      return program.isLoose() ? plan(1, Planner.Gaps.SPANNED, 0) : grams();
    }
    return spared == NOT_FOLDED ? GramPlan.scan() : plan(1 + spared, Planner.Gaps.SPANNED, spared);
  }

  /** For most chunks, and for any if the program does not fold. */
  public GramPlan packedGrams() {
    return packedGrams(0);
  }

  private GramPlan plan(int slot, Planner.Gaps gaps, int spared) {
    GramPlan plan = plans.get(slot);
    if (plan == null) {
      plan = Planner.plan(program, maxPieceCells, gaps, spared);
      plans.set(slot, plan);
    }
    return plan;
  }

  public int pieces() {
    return Planner.pieceCount(List.of(grams()));
  }

  /** Whether terms miss some matches of the {@link #grams}, which {@link OtherLookups} find. */
  public boolean needsOtherLookups() {
    return program.isLoose() || program.folds();
  }

  /** Whether the pages of format 1 are those where matches start. */
  public boolean pagesHoldStarts() {
    return grams().atStart() && !needsOtherLookups();
  }

  /** Whether the whole pattern fits in one gram, so that a term can show a match by itself. */
  public boolean gramsCanProve() {
    return program.requiredIsEnough()
        && grams() instanceof GramPlan.Piece piece
        && piece.whole()
        && piece.cells().size() <= Grams.CELLS;
  }

  /**
   * Whether a lookup may read the postings of many terms at once, as a pattern of a few letters
   * does.
   */
  public boolean mayReadManyTerms() {
    return program.folds()
        ? !packedGrams().isScan()
        : !grams().isScan() && (program.isLoose() || Planner.shortestPiece(grams()) < Grams.CELLS);
  }

  /** Whether the pattern is exactly one gram, which may be one term. */
  public boolean isOneGram() {
    return gramsCanProve() && !mayReadManyTerms();
  }

  /** The grams, or why there are none. */
  public String describe() {
    if (!packedGrams().isScan()) {
      return "grams "
          + PlanPrinter.print(packedGrams())
          + (program.folds() ? " of the folded form" : "")
          + (program.isLoose() ? "; in format 1, also wherever a word may be broken" : "")
          + (program.folds() ? "; in format 1, also wherever a letter has another spelling" : "");
    }
    return Required.isNothing(program.required())
        ? "scan every page: no text is common to all matches, or there are over "
            + Required.MAX_ALTERNATIVES
            + " alternatives"
        : "scan every page: a match may consist of marks and wide classes, which have no grams";
  }
}
