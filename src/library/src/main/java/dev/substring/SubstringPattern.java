package dev.substring;

import dev.substring.automaton.Program;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Specification.Syntax;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.drawing.Diagrams;
import dev.substring.combine.Definition;
import dev.substring.combine.Groups;
import dev.substring.combine.Programs;
import dev.substring.combine.Scope;
import dev.substring.format1.Paging;
import dev.substring.plan.Memo;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Damage;
import dev.substring.syntax.PatternError;
import dev.substring.text.Finder;
import dev.substring.text.StreamText;
import dev.substring.text.Text;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What to search for: a literal, many literals, a wildcard or a regex, with options. A pattern is
 * an immutable, thread-safe value. It is checked when it is made and compiled when it is first
 * used, so keep it to search again.
 *
 * <p>{@link #allOf}, {@link #without} and the {@code within} methods make a <i>combined</i>
 * pattern. An option that is set on a combined pattern applies to each part and excluded pattern
 * added so far, and a getter says whether all parts have the option.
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

  private final Definition definition;
  private final Tuning tuning;
  private final Memo<Programs> programs;

  private SubstringPattern(Definition definition, Tuning tuning, Memo<Programs> programs) {
    this.definition = definition;
    this.tuning = tuning;
    this.programs = programs;
  }

  private static SubstringPattern of(Supplier<Definition> definition, Tuning tuning) {
    try {
      return new SubstringPattern(definition.get(), tuning, Memo.strong());
    } catch (PatternError error) {
      throw new InvalidPatternException(error);
    }
  }

  /**
   * A pattern of one or more texts of the given kind, with no option set. Use it with the getters
   * to rebuild a pattern.
   */
  public static SubstringPattern of(Kind kind, List<String> texts) {
    return of(Syntax.valueOf(kind.name()), texts);
  }

  private static SubstringPattern of(Syntax syntax, List<String> patterns) {
    return of(() -> Definition.of(Specification.of(syntax, patterns)), Tuning.DEFAULT);
  }

  /** Every occurrence of a text, overlapping ones too. Each character stands for itself. */
  public static SubstringPattern literal(String text) {
    return anyOf(List.of(text));
  }

  /**
   * Every occurrence of each literal, in one pass. {@link Match#pattern} is the literal's index in
   * the list.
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
   * A regex in the syntax of ripgrep. Matches are leftmost-first and do not overlap, and {@link
   * MatchCursor#group(int)} gives their groups. {@code ^}, {@code $} and {@code .} heed LF, CRLF
   * and CR.
   */
  public static SubstringPattern regex(String regex) {
    return anyRegex(List.of(regex));
  }

  /** Several regexes as alternatives: at one start, the earliest in the list wins. */
  public static SubstringPattern anyRegex(List<String> regexes) {
    return of(Syntax.REGEX, regexes);
  }

  /** As {@link #allOf(List)}. */
  public static SubstringPattern allOf(SubstringPattern... parts) {
    return allOf(List.of(parts));
  }

  /**
   * All the matches of these parts, in each value where every part has one. {@link Match#pattern}
   * numbers the texts of all the parts consecutively. No part may be combined itself.
   */
  public static SubstringPattern allOf(List<SubstringPattern> parts) {
    return of(() -> Definition.allOf(definitions(parts)), Tuning.DEFAULT);
  }

  /**
   * This pattern, only where no excluded pattern has a match: in the value, or in a narrower scope
   * such as {@link #withinLine}. No excluded pattern may be combined itself.
   */
  public SubstringPattern without(SubstringPattern... excluded) {
    return of(() -> definition.without(definitions(List.of(excluded))), tuning);
  }

  private static List<Definition> definitions(List<SubstringPattern> patterns) {
    return patterns.stream().map(pattern -> pattern.definition).toList();
  }

  /**
   * This combined pattern, applied to each line separately. A match belongs to the line where it
   * starts.
   */
  public SubstringPattern withinLine() {
    return of(() -> definition.within(Scope.LINE), tuning);
  }

  /**
   * This combined pattern, applied to each paragraph separately. A paragraph is a run of lines that
   * are not blank. A match belongs to the paragraph where it starts; a match that starts on a line
   * of white space belongs to none.
   */
  public SubstringPattern withinParagraph() {
    return of(() -> definition.within(Scope.PARAGRAPH), tuning);
  }

  /**
   * This combined pattern, applied around each match of its first part. Such a match counts if
   * every other part has a match near it, and no excluded pattern has. It is then reported, and so
   * are the other parts' matches near it.
   *
   * @param distance the most UTF-16 units from one match's end to the other's start, in one value
   */
  public SubstringPattern within(int distance) {
    return of(() -> definition.within(new Scope(Scope.Kind.DISTANCE, distance)), tuning);
  }

  /** This pattern under Unicode simple case folding, whatever the locale. */
  public SubstringPattern ignoreCase() {
    return with(spec -> spec.with(spec.folding().withCase()));
  }

  /**
   * This pattern with letters matching whatever their combining marks. A match covers the marks.
   */
  public SubstringPattern ignoreAccents() {
    return with(spec -> spec.with(spec.folding().withAccents()));
  }

  /**
   * These literals as people type them into a search box: {@code strasse} finds {@code Straße},
   * {@code lodz} finds {@code Łódź}, and {@code abc} finds {@code ＡＢＣ}. Case, width, Latin
   * ligatures, the accents of Latin, Greek and Cyrillic letters, and the vowel marks of Arabic and
   * Hebrew make no difference. The marks of kana, Indic scripts and Thai still do. A match covers a
   * letter and its marks whole. A regex or wildcard is refused.
   */
  public SubstringPattern fold() {
    return with(Specification::withFolds);
  }

  /** This pattern, with no word character directly before or after a match. */
  public SubstringPattern wholeWords() {
    return with(Specification::withWholeWords);
  }

  /**
   * This pattern with or without overlapping matches. Without, the leftmost match is taken (of
   * several literals, the longest), and the search goes on from its end. With, a regex or wildcard
   * gives its preferred match at every start.
   */
  public SubstringPattern overlapping(boolean overlapping) {
    return of(() -> definition.withOverlapping(overlapping), tuning);
  }

  /**
   * This pattern with literals matching their text both composed and decomposed: {@code й} as one
   * code point or two. A match then never ends in the middle of a decomposed letter. Regexes and
   * wildcards are left as they are.
   */
  public SubstringPattern anyNormalForm() {
    return with(Specification::withAnyNormalForm);
  }

  /**
   * These literals as a reader remembers them: the words must match, and what is between them need
   * not. Any run of white space and punctuation matches any other, line ends included. A word may
   * have soft hyphens, ligatures and a hyphenated line break in it. So {@code Don't panic} finds
   * {@code Don’t, pa-⏎nic}. A regex or wildcard is refused.
   */
  public SubstringPattern looseText() {
    return with(Specification::withLooseText);
  }

  /**
   * These literals with up to {@code typos} typos: code points inserted, left out or replaced,
   * after the other options have had their effect. Matches do not overlap. Where several stretches
   * compete, the one with the fewest typos wins, then the earliest, then the longest.
   *
   * @param typos from 0 to 8, and less than half the length of each literal. There may be 100
   *     literals, of 1,024 code points each. A regex or wildcard is refused
   */
  public SubstringPattern withTypos(int typos) {
    return of(() -> definition.withTypos(typos), tuning);
  }

  private SubstringPattern with(UnaryOperator<Specification> option) {
    return of(() -> definition.with(option), tuning);
  }

  /** How the texts are written; in a combined pattern, the kind of its first part. */
  public Kind kind() {
    return Kind.valueOf(definition.first().syntax().name());
  }

  /** The texts as they were given, in the order by which {@link Match#pattern} numbers them. */
  public List<String> texts() {
    return definition.texts();
  }

  /**
   * The groups of one of the {@link #texts}, from group 1 on: each group's name, or its number if
   * it has no name. Only a regex has groups.
   */
  public List<String> groupNames(int text) {
    return List.copyOf(new Groups(definition, new WorkMeter()).names(text));
  }

  /** Whether {@link #ignoreCase} is on. */
  public boolean ignoresCase() {
    return inAllParts(spec -> spec.folding().ignoresCase());
  }

  /** Whether {@link #ignoreAccents} is on. */
  public boolean ignoresAccents() {
    return inAllParts(spec -> spec.folding().ignoresAccents());
  }

  /** Whether {@link #fold} is on. */
  public boolean folds() {
    return inAllParts(Specification::folds);
  }

  /** Whether {@link #wholeWords} is on. */
  public boolean matchesWholeWords() {
    return inAllParts(Specification::wholeWords);
  }

  /** Whether matches may overlap: see {@link #overlapping}. */
  public boolean isOverlapping() {
    return inAllParts(Specification::overlapping);
  }

  /** Whether {@link #anyNormalForm} is on. It never is for a regex or wildcard. */
  public boolean matchesAnyNormalForm() {
    return inAllParts(Specification::anyNormalForm);
  }

  /** Whether {@link #looseText} is on. */
  public boolean matchesLooseText() {
    return inAllParts(Specification::looseText);
  }

  /**
   * The number given to {@link #withTypos}, or empty if that option is off. In a combined pattern,
   * the highest of any part.
   */
  public OptionalInt maxTypos() {
    int most = Specification.NO_TYPOS;
    for (Specification part : definition.parts()) {
      most = Math.max(most, part.typos());
    }
    return most == Specification.NO_TYPOS ? OptionalInt.empty() : OptionalInt.of(most);
  }

  private boolean inAllParts(Predicate<Specification> option) {
    boolean all = true;
    for (Specification part : definition.parts()) {
      all &= option.test(part);
    }
    return all;
  }

  Definition definition() {
    return definition;
  }

  /** An equal pattern that refers to its compiled automata only weakly. */
  SubstringPattern withoutAutomata() {
    return new SubstringPattern(definition, tuning, Memo.weak(programs()));
  }

  SubstringPattern tuned(Tuning other) {
    return new SubstringPattern(definition, other, Memo.strong());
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
    try {
      for (MatchCursor cursor = cursor(values); cursor.next(); ) {
        matches.add(cursor.match());
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return matches;
  }

  /** The matches in some values, one by one, with their lines and passages. */
  public MatchCursor cursor(List<? extends CharSequence> values) {
    return cursor(new TextBuffer().set(values));
  }

  /**
   * The matches in a stream of any length, which is read only as far as the cursor advances, and is
   * not closed. Memory is up to three times the longest stretch that one match could cover: for
   * most patterns no more than a line. A combined pattern holds one scope, such as a paragraph, in
   * memory. If that stretch or scope exceeds 256 MiB, the cursor throws {@link
   * IllegalArgumentException}.
   */
  public MatchCursor cursor(Reader text) {
    return cursor(new StreamText(text));
  }

  private MatchCursor cursor(Text text) {
    WorkMeter work = new WorkMeter();
    return new MatchCursor(
        newFinder(work).restart(text), new Groups(definition, work), Damage.NONE);
  }

  /**
   * The automaton's transitions. For literals this is a table with a row for each state and a
   * column for each distinct character; any other character leads to state 0. For a regex or
   * wildcard it lists the NFA, and the DFA if that is small. The text is for people, and may
   * change.
   */
  public String transitions() {
    return forEach("", program -> Diagrams.of(program).transitions());
  }

  /** The automaton as a Graphviz graph. A combined pattern gives several, one after another. */
  public String toDot() {
    return forEach("// ", program -> Diagrams.of(program).dot());
  }

  /**
   * How a search would run: the kind of automaton, the skip loop, and the grams looked up in an
   * index or why there are none. The text is for people, and may change.
   */
  public String explain() {
    return forEach(
        "",
        program ->
            ("automaton: " + program.summary())
                + ("\nskip: " + program.skipPlan())
                + ("\nplan: " + SearchPlan.of(program, Paging.STANDARD.maxPieceCells()).describe())
                + "\n");
  }

  /** Joins a description of each automaton. In a combined pattern, each comes under a heading. */
  private String forEach(String headingStart, Function<Program, String> text) {
    List<Program> all = programs().all();
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < all.size(); i++) {
      out.append(definition.isCombined() ? headingStart + definition.describe(i) + "\n" : "");
      out.append(text.apply(all.get(i)));
    }
    return out.toString();
  }

  Finder newFinder(WorkMeter work) {
    return programs().finder(work);
  }

  Programs programs() {
    Programs compiled = programs.get();
    if (compiled == null) {
      synchronized (this) {
        compiled = programs.get();
        if (compiled == null) {
          compiled = definition.compile(tuning);
          programs.set(compiled);
        }
      }
    }
    return compiled;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringPattern pattern && definition.equals(pattern.definition);
  }

  @Override
  public int hashCode() {
    return definition.hashCode();
  }

  @Override
  public String toString() {
    return definition.toString();
  }
}
