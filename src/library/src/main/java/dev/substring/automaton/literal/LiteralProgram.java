package dev.substring.automaton.literal;

import dev.substring.automaton.ByteSequence;
import dev.substring.automaton.Matcher;
import dev.substring.automaton.Program;
import dev.substring.automaton.Recognizer;
import dev.substring.automaton.TableBudget;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.literal.LiteralDfa.Literal;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Required;
import dev.substring.syntax.RequiredText;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One literal or many, or a regex that is no more than a choice of literals. */
public final class LiteralProgram extends Program {
  /** Which of the matches at one start are reported. */
  public enum Selection {
    ALL,
    LONGEST,
    /** The one with the lowest pattern number, as in a regex. */
    FIRST
  }

  /**
   * What decides among the DFA's matches.
   *
   * @param numbered whether the literals' numbers are reported, or only decide which literal is
   *     preferred
   */
  public record Rules(
      Selection selection,
      boolean overlapping,
      boolean wholeWords,
      boolean anyNormalForm,
      boolean numbered) {}

  /** The longest literal whose {@link Required} text is the whole of it. */
  private static final int WHOLLY_REQUIRED = 16;

  /**
   * The budget for each state: four rows of codes, since a token may also end inside a multi-byte
   * letter.
   */
  private static final TableBudget PER_STATE =
      new TableBudget(0, 16 << 10, 4 * TableBudget.ROW_BYTES);

  /**
   * The budget for each state of an ASCII pattern. It is smaller, because inside a multi-byte
   * letter such a pattern is in its first state.
   */
  private static final TableBudget PER_ASCII_STATE =
      new TableBudget(0, 8 << 10, 2 * TableBudget.ROW_BYTES);

  final Rules rules;

  private final List<Literal> literals;
  private final int maxLength;
  private volatile @Nullable LiteralDfa dfa;

  public LiteralProgram(List<Literal> literals, Folding folding, Rules rules, Tuning tuning) {
    super(required(literals, folding), folding, tuning);
    this.literals = literals;
    this.rules = rules;
    int longest = 0;
    for (Literal literal : literals) {
      longest = Math.max(longest, literal.codePoints().length);
    }
    this.maxLength = longest;
  }

  /** Built on first use, and only once: it can be large. */
  public LiteralDfa dfa() {
    LiteralDfa built = dfa;
    if (built == null) {
      synchronized (this) {
        built = dfa;
        if (built == null) {
          built = new LiteralDfa(canonical(literals, folding()), folding(), tuning.tableBytes());
          dfa = built;
        }
      }
    }
    return built;
  }

  private static List<Literal> canonical(List<Literal> literals, Folding folding) {
    if (folding == Folding.EXACT) {
      return literals;
    }
    List<Literal> canonical = new ArrayList<>(literals.size());
    for (Literal literal : literals) {
      int[] codePoints = literal.codePoints().clone();
      for (int i = 0; i < codePoints.length; i++) {
        codePoints[i] = folding.canonical(codePoints[i]);
      }
      canonical.add(new Literal(codePoints, literal.pattern()));
    }
    return canonical;
  }

  private static Required required(List<Literal> literals, Folding folding) {
    List<int[]> codePoints = new ArrayList<>();
    for (Literal literal : literals) {
      codePoints.add(literal.codePoints());
    }
    return RequiredText.of(codePoints, folding);
  }

  @Override
  protected List<CodePointSet> readable() {
    return dfa().letters;
  }

  @Override
  protected int maxLength() {
    return maxLength;
  }

  @Override
  public Matcher matcher(WorkMeter work) {
    return new LiteralMatcher(this, work);
  }

  /**
   * Whole words cannot give {@code VALUES} signals, because the DFA's state does not tell what came
   * before a word.
   */
  @Override
  public boolean gives(Recognizer.Signals signals) {
    return signals == Recognizer.Signals.ENDS || !rules.wholeWords;
  }

  @Override
  public Recognizer recognizer(Recognizer.Signals signals, WorkMeter work) {
    return new LiteralRecognizer(this, signals);
  }

  @Override
  public TableBudget tableBudget() {
    // With these options, states must tell word characters or marks from all other code points.
    if (rules.wholeWords || mayHideMarks()) {
      return TableBudget.PER_CLASS_STATE.times(dfa().states() + 3, tuning.tableBytes());
    }
    boolean isAscii =
        literals.size() == 1
            && Arrays.stream(firstLiteral()).allMatch(codePoint -> codePoint < 0x80);
    // ByteDfa adds three states of its own.
    return (isAscii ? PER_ASCII_STATE : PER_STATE).times(dfa().states() + 3, tuning.tableBytes());
  }

  @Override
  public @Nullable ByteSequence sequence(Recognizer.Signals signals) {
    boolean needsContext = rules.wholeWords || rules.anyNormalForm;
    if (literals.size() > 1
        || maxLength > Long.SIZE
        || mayHideMarks()
        || (needsContext && signals == Recognizer.Signals.VALUES)) {
      return null;
    }
    List<CodePointSet> letters = new ArrayList<>(maxLength);
    for (int codePoint : firstLiteral()) {
      letters.add(folding().variants(codePoint));
    }
    return ByteSequence.of(letters);
  }

  @Override
  public boolean looksBehind() {
    return rules.wholeWords;
  }

  @Override
  public boolean overlapping() {
    return rules.overlapping;
  }

  @Override
  public boolean requiredIsEnough() {
    return !rules.wholeWords
        && !rules.anyNormalForm
        && required() instanceof Required.Run
        && maxLength <= WHOLLY_REQUIRED;
  }

  @Override
  public long ramBytes() {
    long required = 64L * Math.min(dfa().states(), 128 * Required.MAX_ALTERNATIVES);
    return dfa().ramBytes() + required + 4L * dfa().states() + 48L * literals.size();
  }

  @Override
  public long matcherRamBytes() {
    return 16L * (maxLength + 16);
  }

  @Override
  public String summary() {
    return summary(dfa());
  }

  public static String summary(LiteralDfa dfa) {
    int words = dfa.patterns.length;
    return (words == 1 ? "prefix-function DFA" : "Aho-Corasick DFA of " + words + " literals")
        + ", "
        + dfa.states()
        + " states";
  }

  /** The first literal, whose letters come first in a printed table. */
  public int[] firstLiteral() {
    return literals.get(0).codePoints();
  }
}
