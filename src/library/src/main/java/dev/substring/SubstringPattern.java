package dev.substring;

import dev.substring.automaton.Program;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Specification.Syntax;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.compiler.PatternCompiler;
import dev.substring.automaton.drawing.Diagrams;
import dev.substring.format1.Paging;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Limits;
import dev.substring.syntax.PatternError;
import dev.substring.text.Search;
import dev.substring.text.StreamText;
import dev.substring.text.TextBuffer;
import dev.substring.unicode.CodePointSet;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What to search for: a literal, many literals, a wildcard or a regex, with options. A pattern is
 * an immutable, thread-safe value. It is checked when it is made and compiled when it is first
 * used, so keep it to search again.
 *
 * <p>Every method that makes a pattern throws {@link InvalidPatternException} if it is empty,
 * malformed or over a limit. A search throws {@link java.util.concurrent.CancellationException} if
 * its thread is interrupted.
 */
public final class SubstringPattern {
  /** How a pattern's texts are written. */
  public enum Kind {
    /** Each character stands for itself. */
    LITERAL,
    /** As in {@link SubstringPattern#wildcard}. */
    WILDCARD,
    /** As in {@link SubstringPattern#regex}. */
    REGEX
  }

  private static final int MAX_PRINTED_PATTERNS = 8;

  private final Specification spec;
  private final Tuning tuning;
  private final Memo<Program> program;

  /** Whether overlaps were asked for, and are not just the default, which typos turn off. */
  private final boolean overlapsChosen;

  private SubstringPattern(Specification spec, Tuning tuning, boolean overlapsChosen) {
    this.overlapsChosen = overlapsChosen;
    try {
      PatternCompiler.check(spec);
    } catch (PatternError error) {
      throw new InvalidPatternException(error);
    }
    this.spec = spec;
    this.tuning = tuning;
    this.program = Memo.strong();
  }

  private SubstringPattern(SubstringPattern original) {
    this.spec = original.spec;
    this.tuning = original.tuning;
    this.overlapsChosen = original.overlapsChosen;
    this.program = Memo.weak(original.program());
  }

  /** One or more texts of any kind, with no option set. With the getters, it rebuilds a pattern. */
  public static SubstringPattern of(Kind kind, List<String> texts) {
    return of(Syntax.valueOf(kind.name()), texts);
  }

  private static SubstringPattern of(Syntax syntax, List<String> patterns) {
    return new SubstringPattern(Specification.of(syntax, patterns), Tuning.DEFAULT, false);
  }

  /** Every occurrence of a text, overlapping ones too. Each character stands for itself. */
  public static SubstringPattern literal(String text) {
    return anyOf(List.of(text));
  }

  /**
   * Every occurrence of each literal, in one pass. {@link Match#pattern} is its index in the list.
   */
  public static SubstringPattern anyOf(List<String> literals) {
    return of(Syntax.LITERAL, literals);
  }

  /**
   * A wildcard: {@code ?} is one code point and {@code *} the shortest run, neither across a line
   * end, and {@code \} escapes. A leading or trailing {@code *} adds nothing. Matches do not
   * overlap.
   */
  public static SubstringPattern wildcard(String wildcard) {
    return anyWildcard(List.of(wildcard));
  }

  /** Several wildcards as alternatives: at one start, the earliest in the list wins. */
  public static SubstringPattern anyWildcard(List<String> wildcards) {
    return of(Syntax.WILDCARD, wildcards);
  }

  /**
   * A regex in the syntax of ripgrep, without captures. Matches are leftmost-first and do not
   * overlap. {@code ^}, {@code $} and {@code .} heed LF, CRLF and CR.
   */
  public static SubstringPattern regex(String regex) {
    return anyRegex(List.of(regex));
  }

  /** Several regexes as alternatives: at one start, the earliest in the list wins. */
  public static SubstringPattern anyRegex(List<String> regexes) {
    return of(Syntax.REGEX, regexes);
  }

  /** This pattern under Unicode simple case folding, whatever the locale. */
  public SubstringPattern ignoreCase() {
    return with(spec.with(spec.folding().withCase()));
  }

  /**
   * This pattern with letters matching whatever their combining marks. A match covers the marks.
   */
  public SubstringPattern ignoreAccents() {
    return with(spec.with(spec.folding().withAccents()));
  }

  /**
   * These literals as people type them into a search box: {@code strasse} finds {@code Straße},
   * {@code lodz} finds {@code Łódź}, and {@code abc} finds {@code ＡＢＣ}. Case, width, Latin
   * ligatures, the accents of Latin, Greek and Cyrillic letters, and the vowel marks of Arabic and
   * Hebrew make no difference. The marks of kana, Indic scripts and Thai still do. A match covers a
   * letter and its marks whole. A regex or wildcard is refused.
   */
  public SubstringPattern fold() {
    return with(spec.withFolds());
  }

  /** This pattern, with no word character directly before or after a match. */
  public SubstringPattern wholeWords() {
    return with(spec.withWholeWords());
  }

  /**
   * This pattern with or without overlapping matches. Without, the leftmost match is taken (of
   * several literals, the longest), and the search goes on from its end. With, a regex or wildcard
   * gives its preferred match at every start.
   */
  public SubstringPattern overlapping(boolean overlapping) {
    return new SubstringPattern(spec.withOverlapping(overlapping), tuning, overlapping);
  }

  /**
   * This pattern with literals matching their text both composed and decomposed: {@code й} as one
   * code point or two. A match then never ends in the middle of a decomposed letter. Regexes and
   * wildcards are left as they are.
   */
  public SubstringPattern anyNormalForm() {
    return with(spec.withAnyNormalForm());
  }

  /**
   * These literals as a reader remembers them: the words must match, and what is between them need
   * not. Any run of white space and punctuation matches any other, line ends included. A word may
   * have soft hyphens, ligatures and a hyphenated line break in it. So {@code Don't panic} finds
   * {@code Don’t, pa-⏎nic}. A regex or wildcard is refused.
   */
  public SubstringPattern looseText() {
    return with(spec.withLooseText());
  }

  /**
   * These literals with up to so many typos: code points inserted, left out or replaced, after the
   * other options have had their effect. Matches do not overlap. Where several stretches compete,
   * the one with the fewest typos wins, then the earliest, then the longest.
   *
   * @param typos from 0 to 8, and less than half the length of each literal. There may be 100
   *     literals, of 1,024 code points each. A regex or wildcard is refused
   */
  public SubstringPattern withTypos(int typos) {
    if (typos < 0 || typos > Limits.TYPOS) {
      throw new InvalidPatternException(
          new PatternError(
              "the number of typos must be from 0 to " + Limits.TYPOS + ", not " + typos));
    }
    return with(spec.withTypos(typos).withOverlapping(overlapsChosen));
  }

  private SubstringPattern with(Specification changed) {
    return new SubstringPattern(changed, tuning, overlapsChosen);
  }

  /** How the texts are written. */
  public Kind kind() {
    return Kind.valueOf(spec.syntax().name());
  }

  /** The texts as they were given, in the order by which {@link Match#pattern} numbers them. */
  public List<String> texts() {
    return spec.patterns();
  }

  /** Whether {@link #ignoreCase} is on. */
  public boolean ignoresCase() {
    return spec.folding().ignoresCase();
  }

  /** Whether {@link #ignoreAccents} is on. */
  public boolean ignoresAccents() {
    return spec.folding().ignoresAccents();
  }

  /** Whether {@link #fold} is on. */
  public boolean folds() {
    return spec.folds();
  }

  /** Whether {@link #wholeWords} is on. */
  public boolean matchesWholeWords() {
    return spec.wholeWords();
  }

  /** Whether matches may overlap: see {@link #overlapping}. */
  public boolean isOverlapping() {
    return spec.overlapping();
  }

  /** Whether {@link #anyNormalForm} is on. It never is for a regex or wildcard. */
  public boolean matchesAnyNormalForm() {
    return spec.anyNormalForm();
  }

  /** Whether {@link #looseText} is on. */
  public boolean matchesLooseText() {
    return spec.looseText();
  }

  /** What {@link #withTypos} was given, if it is on. */
  public OptionalInt maxTypos() {
    return spec.typos() == Specification.NO_TYPOS
        ? OptionalInt.empty()
        : OptionalInt.of(spec.typos());
  }

  /** An equal pattern that holds its automata only for as long as something else does. */
  SubstringPattern withoutAutomata() {
    return new SubstringPattern(this);
  }

  SubstringPattern tuned(Tuning tuning) {
    return new SubstringPattern(spec, tuning, overlapsChosen);
  }

  /** Every match in a text, by start, then end, then pattern number. */
  public List<Match> findAll(CharSequence text) {
    return findAll(List.of(text));
  }

  /**
   * Every match in each of a field's values, by value, then start, then end, then pattern number.
   */
  public List<Match> findAll(List<? extends CharSequence> values) {
    List<Match> matches = new ArrayList<>();
    visit(values, matches::add);
    return matches;
  }

  /** Hands the matches to a visitor one by one, for as long as it returns true. */
  public void visit(List<? extends CharSequence> values, Predicate<Match> visitor) {
    MatchCursor cursor = cursor(values);
    try {
      boolean wanted = true;
      while (wanted && cursor.next()) {
        wanted = visitor.test(cursor.match());
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** The matches in some values, one by one, with their lines and passages. */
  public MatchCursor cursor(List<? extends CharSequence> values) {
    return new MatchCursor(newSearch(new WorkMeter()).restart(new TextBuffer().set(values)));
  }

  /**
   * The matches in a stream of any length, which is read as far as they are asked for and is not
   * closed. Memory is up to three times the longest stretch that one match could cover: for most
   * patterns no more than a line. If that passes 256 MiB, the cursor throws {@link
   * IllegalArgumentException}.
   */
  public MatchCursor cursor(Reader text) {
    return new MatchCursor(newSearch(new WorkMeter()).restart(new StreamText(text)));
  }

  /**
   * The automaton's transitions. For literals this is a table with a row for each state and a
   * column for each distinct character; any other character leads to state 0. For a regex or
   * wildcard it lists the NFA, and the DFA if that is small. The text is for people, and may
   * change.
   */
  public String transitions() {
    return Diagrams.of(program()).transitions();
  }

  /** The automaton as a Graphviz graph. */
  public String toDot() {
    return Diagrams.of(program()).dot();
  }

  /**
   * How a search would run: the kind of automaton, the skip loop, and the grams looked up in an
   * index or why there are none. The text is for people, and may change.
   */
  public String explain() {

    return "automaton: "
        + program().summary()
        + "\nskip: "
        + program().skipPlan()
        + "\nplan: "
        + SearchPlan.of(program(), Paging.STANDARD.maxPieceCells()).describe()
        + "\n";
  }

  Search newSearch(WorkMeter work) {
    return new Search(program(), work);
  }

  Program program() {
    Program compiled = program.get();
    if (compiled == null) {
      synchronized (this) {
        compiled = program.get();
        if (compiled == null) {
          compiled = PatternCompiler.compile(spec, tuning);
          program.set(compiled);
        }
      }
    }
    return compiled;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringPattern pattern && spec.equals(pattern.spec);
  }

  @Override
  public int hashCode() {
    return spec.hashCode();
  }

  @Override
  public String toString() {
    List<String> patterns = spec.patterns();
    int printed = Math.min(patterns.size(), MAX_PRINTED_PATTERNS);
    List<String> quoted = new ArrayList<>();
    for (String text : patterns.subList(0, printed)) {
      quoted.add(
          '"' + CodePointSet.display(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"');
    }
    return spec.syntax().name().toLowerCase(Locale.ROOT)
        + "("
        + String.join(", ", quoted)
        + (printed < patterns.size() ? " and " + (patterns.size() - printed) + " more)" : ")")
        + (spec.folding().ignoresCase() ? ".ignoreCase()" : "")
        + (spec.folding().ignoresAccents() ? ".ignoreAccents()" : "")
        + (spec.folds() ? ".fold()" : "")
        + (spec.wholeWords() ? ".wholeWords()" : "")
        + (spec.anyNormalForm() ? ".anyNormalForm()" : "")
        + (spec.looseText() ? ".looseText()" : "")
        + (maxTypos().isPresent() ? ".withTypos(" + spec.typos() + ")" : "")
        + (maxTypos().isPresent() || spec.overlapping() == (spec.syntax() == Syntax.LITERAL)
            ? ""
            : ".overlapping(" + spec.overlapping() + ")");
  }
}
