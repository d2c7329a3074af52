package dev.substring.format2;

import dev.substring.automaton.ByteSequence;
import dev.substring.automaton.Program;
import dev.substring.automaton.Recognizer.Signals;
import dev.substring.automaton.Tuning;
import dev.substring.format2.codec.Chunk;
import dev.substring.format2.codec.PackedValues;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.text.PageSet;
import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one rule that chooses between decoding pages and scanning their codes.
 *
 * <p>Codes are cheaper by the page, but need a table first, and nobody knows how many pages a
 * search will read. So a search starts by decoding, and counts that work as <i>credit</i>. The
 * search loses credit where codes would not have helped: for a skip, and for a page whose matches
 * are wanted. Once the credit would pay for a table, and decoding the candidates ahead would cost
 * as much as two tables, the search changes to codes. It changes back, permanently, only if the
 * credit, less the cost of tokens read byte by byte, then falls far below zero.
 *
 * <p>Costs are in the units of {@link WorkMeter#effort}, which are about two nanoseconds. Decoding
 * a page takes 270 where the skip loop runs, and 1,200 or more where it cannot.
 */
@SuppressWarnings("ReferenceEquality") // A segment has one instance of each chunk.
final class ScanChoice {
  /** The cost of building each kind of table, as the benchmark of the inner loops measures it. */
  private static final int SHIFT_TABLE_COST = 10_000;

  private static final int DFA_TABLE_COST = 60_000;

  /**
   * The credit lost for a skip, which cuts a batch short. Fitted to searches for common letters in
   * source files and books.
   */
  private static final int SKIP_COST = 800;

  /** The cost of reading a token byte by byte because a DFA's table has no entry for it. */
  private static final int UNKNOWN_TOKEN_COST = 15;

  /**
   * How far the credit, less the cost of unknown tokens, may fall below zero: a millisecond, in
   * which a large table has filled if it ever will.
   */
  private static final int MAX_DEBT = 500_000;

  /**
   * The shortest sequence for Shift-Or. A shorter one has many matches in a value, and a DFA skips
   * all but the first.
   */
  private static final int MIN_SEQUENCE_BYTES = 3;

  private final SearchPlan plan;
  private final Signals signals;
  private final PackedValues values;
  private final WorkMeter work;
  private Tuning.Codes rule;

  /** True once the pattern, or some text, is known not to suit Shift-Or. */
  private boolean needsDfa;

  private @Nullable ByteSequence sequence;

  private @Nullable CodeScan scan;

  /** The chunk whose codes are being scanned. Null while pages are decoded. */
  private @Nullable Chunk onCodes;

  private long credit;

  /** The page that was decoded last. {@link #lastEffort} is the meter's effort before that page. */
  private int lastPage = -1;

  private long lastEffort;
  private long decodedPages;
  private long decodingEffort;

  ScanChoice(SearchPlan plan, Signals signals, PackedValues values, WorkMeter work) {
    this.plan = plan;
    this.signals = signals;
    this.values = values;
    this.work = work;
    rule = plan.program().gives(signals) ? plan.codes() : Tuning.Codes.NEVER;
  }

  /** About the most memory that a scan on codes takes. */
  static long ramBytes(SearchPlan plan) {
    Program program = plan.program();
    Signals[] given = Stream.of(Signals.values()).filter(program::gives).toArray(Signals[]::new);
    boolean hasDfa = Stream.of(given).anyMatch(signals -> sequence(program, signals) == null);
    return plan.codes() == Tuning.Codes.NEVER || given.length == 0
        ? 0
        : CodeScan.RAM_BYTES + (hasDfa ? TableRun.ramBytes(program) : ShiftRun.RAM_BYTES);
  }

  /** Null unless the pattern suits Shift-Or. */
  private static @Nullable ByteSequence sequence(Program program, Signals signals) {
    ByteSequence sequence = program.sequence(signals);
    int length = sequence == null ? 0 : sequence.length();
    return length >= MIN_SEQUENCE_BYTES && length <= ShiftRun.MAX_BYTES ? sequence : null;
  }

  /**
   * Whether to scan codes instead of decoding, from the candidate page that is about to be read.
   */
  boolean takesCodes(Chunk chunk, PageSet candidates, int page) throws IOException {
    if (rule != Tuning.Codes.BY_COST) {
      return rule == Tuning.Codes.ALWAYS || (rule == Tuning.Codes.SOON && decodedPages++ > 0);
    } else if (onCodes == null && page != lastPage) {
      long spent = decodedPages++ == 0 ? 0 : work.effort() - lastEffort;
      credit += spent;
      decodingEffort += spent;
    } else if (onCodes != null && onCodes != chunk) {
      // Each chunk needs its own table. Hits are sought in order, so the credit carries over;
      // matches may be asked for in any order, so it does not.
      credit = signals == Signals.VALUES ? Math.max(credit, tableCost()) : 0;
      onCodes = null;
    } else {
      return onCodes != null;
    }
    lastPage = page;
    lastEffort = work.effort();
    if (credit >= SHIFT_TABLE_COST && credit >= tableCost()) {
      onCodes = hasManyAhead(chunk, candidates, page) ? chunk : null;
      credit = 0;
    }
    return onCodes != null;
  }

  /**
   * The sequence for Shift-Or, or null if a DFA is needed. Computed lazily, since most searches end
   * before they need it.
   */
  private @Nullable ByteSequence sequence() {
    if (sequence == null && !needsDfa) {
      sequence = sequence(plan.program(), signals);
      needsDfa = sequence == null;
    }
    return needsDfa ? null : sequence;
  }

  private int tableCost() {
    return sequence() == null ? DFA_TABLE_COST : SHIFT_TABLE_COST;
  }

  private long pageCost() {
    return decodingEffort / Math.max(1, decodedPages - 1);
  }

  /**
   * Whether enough candidates lie ahead to pay for a table. If a match can start before its
   * candidate page, a scan of codes has to read the pages in between too, so the candidates must
   * also be dense.
   */
  private boolean hasManyAhead(Chunk chunk, PageSet candidates, int page) throws IOException {
    int first = values.startOfDocAt(chunk, page << chunk.pageShift()) >> chunk.pageShift();
    int ahead = candidates.count(page, chunk.pageCount());
    return ahead * pageCost() >= 2L * tableCost()
        && chunk.isCompressed()
        && (CodeScan.bytesBefore(plan, chunk) == 0 || 2 * ahead >= chunk.pageCount() - first);
  }

  /** Notes that the search has passed over candidates, as after the hit in a long document. */
  void skipped() {
    take(SKIP_COST);
  }

  /** Notes a page that has to be decoded for its matches, even if its codes are scanned first. */
  void matched() {
    take(2 * pageCost());
  }

  private void take(long cost) {
    credit = onCodes != null ? credit - cost : Math.max(0, credit - cost);
  }

  /** Starts the scan on codes at a document's first byte. */
  CodeScan start(Chunk chunk, PageSet candidates, int from) throws IOException {
    if (scan == null) {
      ByteSequence sequence = sequence();
      CodeRun run =
          sequence != null
              ? new ShiftRun(sequence, work)
              : new TableRun(plan.program(), signals, work);
      scan = new CodeScan(plan, run, values, chunk, from >> chunk.pageShift(), work);
    }
    scan.start(chunk, candidates, from);
    return scan;
  }

  /**
   * Scans a batch, as {@link CodeScan#scan} does. After it has returned false, {@link #takesCodes}
   * has to be asked again: a DFA can take over from Shift-Or, and decoding from either.
   */
  boolean scanBatch(CodeScan started, int to, int maxSignals) throws IOException {
    long debt = started.unknownTokens() * UNKNOWN_TOKEN_COST - credit;
    boolean loses = rule == Tuning.Codes.BY_COST && debt > MAX_DEBT;
    // A scan that is cancelled may be left with half a table, and is not used again.
    scan = null;
    int pages = loses ? -1 : started.scan(to, maxSignals);
    if (pages < 0) {
      rule = loses || needsDfa ? Tuning.Codes.NEVER : rule;
      needsDfa = true;
      onCodes = null;
      lastEffort = work.effort();
      return false;
    }
    scan = started;
    credit += pages * pageCost();
    return true;
  }
}
