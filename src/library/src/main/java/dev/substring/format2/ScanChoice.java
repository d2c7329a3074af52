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
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one place that chooses between decoding pages and scanning their codes.
 *
 * <p>Codes are cheaper by the page, but each section needs a table first. How many pages a search
 * will read cannot be known: it may stop at ten hits, another clause may lead, or each document may
 * match at once. So it starts by decoding, and after a <i>trial</i> of some pages it is taken to go
 * on reading the same share of the candidates. A search that ends sooner never makes a table.
 */
@SuppressWarnings("ReferenceEquality") // A segment has one instance of each chunk.
final class ScanChoice {
  /** Costs are in nanoseconds, as the benchmarks of the inner loops and profiles give them. */
  private static final double DECODED_CODE_COST = 0.85;

  /** Beside their codes: of a decoded page, of a scanned one, and of a batch. */
  private static final int DECODED_PAGE_COST = 200;

  private static final int SCANNED_PAGE_COST = 50;
  private static final int BATCH_COST = 300;

  /** A trial's length is reckoned before the number of codes is known. */
  private static final int TRIAL_PAGE_COST = 450;

  private static final int MAX_TRIAL_LENGTH = 8;

  /** Fitted to searches of source files and books in which most documents match. */
  private static final int RESTART_FACTOR = 2;

  private static final int STEPPED_BYTE_COST = 2;
  private static final int UNKNOWN_TOKEN_COST = 30;

  /** Codes are given up once they have cost so much more than decoding would have. */
  private static final int MAX_LOSS = 1_000_000;

  /** A sequence of fewer bytes has many matches in a value, and a DFA passes by all but one. */
  private static final int MIN_SEQUENCE_BYTES = 3;

  /** The ways to run on codes, with the cost of a section's table and of a code. */
  private enum Method {
    SHIFT_OR(18_000, 0.66),
    DFA(120_000, 0.95);

    final int tableCost;
    final double codeCost;

    Method(int tableCost, double codeCost) {
      this.tableCost = tableCost;
      this.codeCost = codeCost;
    }
  }

  private final SearchPlan plan;
  private final Signals signals;
  private final PackedValues values;
  private final WorkMeter work;
  private Tuning.Codes rule;
  private @Nullable CodeScan scan;

  /** Unknown until the first trial's end, which most searches do not reach. */
  private @Nullable Method method;

  private @Nullable ByteSequence sequence;

  /** The chunk that was asked about last, and the answer. */
  private @Nullable Chunk chunk;

  private boolean chosen;

  /** In the cost of tables. Each trial is longer than the last, so that weighing costs little. */
  private int trialLength = 1;

  /** The page where the trial began, the work until then, and the pages matched since. */
  private int trialStart;

  private long decodedBefore;
  private long stepsBefore;
  private int matchedPages;

  /**
   * From the last trial: the share of the candidates that were read, the share of those that had a
   * match as {@link #matchedOnPage} means it, and the bytes that the automaton stepped through in
   * each.
   */
  private double readShare;

  private double matchedShare;
  private double steppedBytes;

  /**
   * What follows from them: the costs of decoding and of scanning a page, and the answer of {@link
   * #readsMost}.
   */
  private double decodingCost;

  private double scanningCost;
  private boolean readsMost;

  /** The pages that the meter showed when {@link #scan} was made. */
  private long scannedBefore;

  private long signalledPages;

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
    return plan.codes() == Tuning.Codes.NEVER
            || !(program.gives(Signals.ENDS) || program.gives(Signals.VALUES))
        ? 0
        : CodeScan.RAM_BYTES
            + (usesOnlyShiftOr(program) ? ShiftRun.RAM_BYTES : TableRun.ramBytes(program));
  }

  private static boolean usesOnlyShiftOr(Program program) {
    return Stream.of(Signals.values())
        .allMatch(signals -> !program.gives(signals) || suitsShiftOr(program.sequence(signals)));
  }

  private static boolean suitsShiftOr(@Nullable ByteSequence sequence) {
    return sequence != null
        && sequence.length() >= MIN_SEQUENCE_BYTES
        && sequence.length() <= ShiftRun.MAX_BYTES;
  }

  /** Whether to go on by codes, from a page that is about to be read. */
  boolean takesCodes(Chunk current, PageSet candidates, int page) throws IOException {
    if (rule == Tuning.Codes.NEVER) {
      return false;
    } else if (current != chunk) {
      chunk = current;
      // Hits are sought in order. Matches may be asked for in any, which would rebuild the table.
      chosen =
          rule == Tuning.Codes.ALWAYS
              || (signals == Signals.VALUES && pays(current, candidates, page));
      beginTrial(page);
    }
    long decoded = work.loadedPages() - decodedBefore;
    long steps = work.steps() - stepsBefore;
    long cost = decoded * TRIAL_PAGE_COST + steps * STEPPED_BYTE_COST;
    if (chosen || decoded == 0) {
      return chosen;
    } else if (rule == Tuning.Codes.SOON) {
      chosen = true;
    } else if (cost >= (long) trialLength * Method.SHIFT_OR.tableCost
        && cost >= (long) trialLength * method().tableCost) {
      readShare = (double) decoded / Math.max(decoded, candidates.count(trialStart, page));
      matchedShare = (double) matchedPages / decoded;
      steppedBytes = (double) steps / decoded;
      chosen = pays(current, candidates, page);
      trialLength = Math.min(2 * trialLength, MAX_TRIAL_LENGTH);
      beginTrial(page);
    }
    return chosen;
  }

  /**
   * Notes a page on which codes would spare nothing. Its matches are wanted, so that it has to be
   * decoded anyway; or the first of them ends a long document, and the batch with it.
   */
  void matchedOnPage() {
    matchedPages++;
  }

  /** Notes a page that is decoded although its codes have been scanned. */
  void signalledOnPage() {
    signalledPages++;
  }

  /** Whether so many of the candidates are read that a batch may as well take them all. */
  boolean readsMost() {
    return readsMost;
  }

  private Method method() {
    if (method == null) {
      sequence = plan.program().sequence(signals);
      method = suitsShiftOr(sequence) ? Method.SHIFT_OR : Method.DFA;
    }
    return method;
  }

  private void beginTrial(int page) {
    trialStart = page;
    decodedBefore = work.loadedPages();
    stepsBefore = work.steps();
    matchedPages = 0;
  }

  private boolean pays(Chunk current, PageSet candidates, int page) throws IOException {
    int codes = readShare == 0 ? 0 : values.codesPerPage(current);
    if (codes == 0) {
      return false;
    }
    decodingCost = DECODED_PAGE_COST + codes * DECODED_CODE_COST + steppedBytes * STEPPED_BYTE_COST;
    scanningCost = SCANNED_PAGE_COST + codes * method().codeCost;
    double oneByOne = readShare * (scanningCost + BATCH_COST);
    readsMost = scanningCost < oneByOne;
    // A scan starts at the document's start, and is not given up before the document's end.
    int shift = current.pageShift();
    int first = values.startOfDocAt(current, page << shift) >> shift;
    int last = (values.endOfDocAt(current, page << shift) - 1) >> shift;
    int end = Math.min(current.pageCount(), Math.max(last + 1, page + current.sectionPages()));
    int left = candidates.count(page, end);
    int all = candidates.count(first, page) + left;
    // Bytes can be read backward to a line's start. Codes have to start as early as a match can.
    double documentPages = (double) current.pageCount() / current.slots();
    double before =
        Math.min(
            Math.max(documentPages, last - first) / 2,
            (int) (CodeScan.bytesBefore(plan, current) >> current.pageShift()));
    double scanned = Math.min(all * (1 + before), end - first);
    double scanning =
        scanned * (documentPages > 1 ? readShare * scanningCost : Math.min(scanningCost, oneByOne));
    // After a match, batches start small again, and most of the last one was scanned in vain.
    scanning *= 1 + RESTART_FACTOR * Math.sqrt(matchedShare);
    return left * readShare * (1 - matchedShare) * decodingCost - scanning
        > method().tableCost * Math.max(1, (double) (end - first) / current.sectionPages());
  }

  /** Starts the scan on codes at a document's first byte. */
  CodeScan start(Chunk current, PageSet candidates, int from) throws IOException {
    if (scan == null) {
      CodeRun run =
          method() == Method.SHIFT_OR
              ? new ShiftRun(Objects.requireNonNull(sequence), work)
              : new TableRun(plan.program(), signals, work);
      scannedBefore = work.dfaPages() + work.shiftOrPages();
      signalledPages = 0;
      scan = new CodeScan(plan, run, values, current, from >> current.pageShift(), work);
    }
    scan.start(current, candidates, from);
    return scan;
  }

  /**
   * Scans a batch, as {@link CodeScan#scan} does. After it has returned false, {@link #takesCodes}
   * has to be asked again: a DFA can take over from Shift-Or, and decoding from a DFA.
   */
  boolean scanBatch(CodeScan started, int to, int maxPages, int maxSignals) throws IOException {
    long scanned = work.dfaPages() + work.shiftOrPages() - scannedBefore;
    double loss =
        (double) started.unknownTokens() * UNKNOWN_TOKEN_COST
            + (double) scanned * scanningCost
            - (double) (scanned - signalledPages) * decodingCost;
    // A scan that is cancelled may be left with half a table, and is not used again.
    scan = null;
    boolean loses = rule == Tuning.Codes.BY_COST && loss > MAX_LOSS;
    if (loses || !started.scan(to, maxPages, maxSignals)) {
      rule = loses || method == Method.DFA ? Tuning.Codes.NEVER : rule;
      method = Method.DFA;
      chunk = null;
      return false;
    }
    scan = started;
    return true;
  }
}
