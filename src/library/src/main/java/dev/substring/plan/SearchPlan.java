package dev.substring.plan;

import dev.substring.automaton.Program;
import dev.substring.automaton.Tuning;
import dev.substring.syntax.Required;
import dev.substring.text.Grams;
import dev.substring.unicode.Respelling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A program, and the grams that narrow its search. Thread-safe, and the same for every segment. */
public final class SearchPlan {
  /**
   * Stands in for the set of spared families (see {@link #packedGrams}) of a chunk that lacks the
   * grams of the folded form.
   */
  public static final int NOT_FOLDED = -1;

  private final Program program;
  private final int maxPieceCells;
  private final Tuning.Codes codes;

  /** A bit for each {@link Respelling} family whose keys the segment's terms may contain. */
  private final int inTerms;

  /**
   * The plans for each set of spared families, for terms and then for format 2. Each is made on
   * first use. Threads may race: a plan is immutable, and at worst is made twice.
   */
  private final @Nullable GramPlan[] plans;

  public final RecentPages recentPages = new RecentPages();

  private SearchPlan(
      Program program,
      int maxPieceCells,
      Tuning.Codes codes,
      int inTerms,
      @Nullable GramPlan[] plans) {
    this.program = program;
    this.maxPieceCells = maxPieceCells;
    this.codes = codes;
    this.inTerms = inTerms;
    this.plans = plans;
  }

  /**
   * A plan for an index in which all the grams of up to {@code maxPieceCells} adjacent cells are
   * listed for one page.
   */
  public static SearchPlan of(Program program, int maxPieceCells) {
    int families = program.folds() ? Respelling.ALL_FAMILIES : 0;
    return new SearchPlan(
        program, maxPieceCells, program.tuning.codes(), families, new GramPlan[2 * (families + 1)]);
  }

  /** A copy of this plan that decodes every page, and so builds no tables for scanning codes. */
  public SearchPlan decoding() {
    return new SearchPlan(program, maxPieceCells, Tuning.Codes.NEVER, inTerms, plans);
  }

  /** A copy of this plan for a segment whose terms have the keys of only the given families. */
  SearchPlan forTermsWith(int families) {
    return new SearchPlan(program, maxPieceCells, codes, families, plans);
  }

  public Program program() {
    return program;
  }

  public Tuning.Codes codes() {
    return codes;
  }

  /**
   * The grams to look up in Lucene terms: those of format 1 or of {@code substringGrams}. No family
   * is respelled there.
   */
  public GramPlan grams() {
    return plan(Planner.Index.TERMS, inTerms);
  }

  /**
   * The grams to look up in a chunk of format 2, where a piece of loose text spans gaps. {@code
   * spared} has a bit for each {@link Respelling} family whose keys the chunk's folded form leaves
   * unchanged.
   */
  public GramPlan packedGrams(int spared) {
    return program.folds() && spared == NOT_FOLDED
        ? GramPlan.scan()
        : plan(Planner.Index.PACKED, program.folds() ? spared : 0);
  }

  /** Whether there are no grams to look up. */
  public boolean isScan() {
    return packedGrams(0).isScan();
  }

  private GramPlan plan(Planner.Index index, int spared) {
    int slot = 2 * spared + (index == Planner.Index.TERMS ? 0 : 1);
    GramPlan plan = plans[slot];
    if (plan == null) {
      plan =
          index == Planner.Index.TERMS && packedServesTerms()
              ? packedGrams(0)
              : Planner.plan(program, maxPieceCells, index, spared);
      plans[slot] = plan;
    }
    return plan;
  }

  private boolean packedServesTerms() {
    return !needsOtherLookups()
        && Planner.pieceCount(List.of(packedGrams(0))) <= Planner.MAX_PIECES_IN_TERMS;
  }

  /** The number of pieces in the larger of the two plans, for terms and for format 2. */
  public int mostPieces() {
    return Math.max(pieces(), Planner.pieceCount(List.of(packedGrams(0))));
  }

  public int pieces() {
    return Planner.pieceCount(List.of(grams()));
  }

  /**
   * Whether looking up {@link #grams} alone can miss matches, so that {@link OtherLookups} is
   * needed.
   */
  public boolean needsOtherLookups() {
    return program.isLoose() || program.folds();
  }

  /** Whether the candidate pages in format 1 are the pages on which matches start. */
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
    return !grams().isScan()
        && (needsOtherLookups() || Planner.shortestPiece(grams()) < Grams.CELLS);
  }

  /** Whether the pattern is exactly one gram, which may be one term. */
  public boolean isOneGram() {
    return gramsCanProve() && !mayReadManyTerms();
  }

  /** Describes the grams to look up, or why there are none. */
  public String describe() {
    if (!isScan()) {
      return "grams "
          + PlanPrinter.print(packedGrams(0))
          + (program.folds() ? " of the folded form" : "")
          + (grams().isScan() ? "; without a packed field, scan every page" : "")
          + (program.isLoose() ? "; in an unpacked field, also wherever a word may be broken" : "")
          + (program.folds()
              ? "; in an unpacked field, also wherever a letter has another spelling"
              : "");
    }
    return Required.isNothing(program.required())
        ? "scan every page: no text is common to all matches, or there are over "
            + Required.MAX_ALTERNATIVES
            + " alternatives"
        : "scan every page: a match may consist of marks and wide classes, which have no grams";
  }
}
