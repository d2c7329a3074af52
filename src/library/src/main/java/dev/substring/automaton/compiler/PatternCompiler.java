package dev.substring.automaton.compiler;

import dev.substring.automaton.Program;
import dev.substring.automaton.Specification;
import dev.substring.automaton.Specification.Syntax;
import dev.substring.automaton.Tuning;
import dev.substring.automaton.letters.LetterRules;
import dev.substring.automaton.literal.LiteralDfa.Literal;
import dev.substring.automaton.literal.LiteralProgram;
import dev.substring.automaton.literal.LiteralProgram.Rules;
import dev.substring.automaton.literal.LiteralProgram.Selection;
import dev.substring.automaton.loose.LooseProgram;
import dev.substring.automaton.regex.RegexProgram;
import dev.substring.automaton.typo.TypoProgram;
import dev.substring.syntax.Assertion;
import dev.substring.syntax.ClassPool;
import dev.substring.syntax.Extent;
import dev.substring.syntax.Limits;
import dev.substring.syntax.Node;
import dev.substring.syntax.NormalForms;
import dev.substring.syntax.PatternError;
import dev.substring.syntax.RegexParser;
import dev.substring.syntax.WildcardParser;
import dev.substring.unicode.Folding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a pattern against the syntax and the limits, and picks the automaton that runs it. */
public final class PatternCompiler {
  /**
   * If the literals' total length is at most this, spellings that mix normal forms are matched as
   * well.
   */
  private static final int MAX_LENGTH_FOR_MIXTURES = 16_384;

  private PatternCompiler() {}

  /**
   * Throws {@link PatternError} unless {@link #compile} would succeed. Far cheaper than compiling.
   */
  public static void check(Specification spec) {
    checkLengths(spec.patterns());
    if (spec.readsLetters()) {
      checkLetters(spec);
      return;
    }
    if (spec.syntax() != Syntax.LITERAL) {
      parse(spec);
      return;
    }
    if (spec.anyNormalForm() || spec.folding().ignoresAccents()) {
      checkSpellings(spec);
    }
    for (int i = 0; spec.folding().ignoresAccents() && i < spec.patterns().size(); i++) {
      if (visible(spec.patterns().get(i), spec.folding()).length == 0) {
        throw new PatternError(name(spec.patterns(), i) + " is empty once its accents are ignored");
      }
    }
  }

  /** Compiles a pattern that has passed {@link #check}. */
  public static Program compile(Specification spec, Tuning tuning) {
    if (spec.readsLetters()) {
      List<int[]> letters = spec.patterns().stream().map(LetterRules.of(spec)::letters).toList();
      return spec.typos() == Specification.NO_TYPOS
          ? new LooseProgram(spec, letters, tuning)
          : TypoProgram.of(spec, letters, tuning);
    }
    if (spec.syntax() == Syntax.LITERAL) {
      Selection selection = spec.overlapping() ? Selection.ALL : Selection.LONGEST;
      boolean normalForms = false;
      for (String literal : spec.patterns()) {
        normalForms |= inAnyForm(spec, literal);
      }
      Rules rules = new Rules(selection, spec.overlapping(), spec.wholeWords(), normalForms, true);
      return new LiteralProgram(spellings(spec), spec.folding(), rules, tuning);
    }
    List<Node> trees = parse(spec);
    boolean numbered = trees.size() > 1;
    List<Node> choices =
        !numbered && trees.get(0) instanceof Node.Choice choice ? choice.choices() : trees;
    for (Folding folding : List.of(spec.folding().withoutCase(), spec.folding().withCase())) {
      List<Literal> literals = asLiterals(choices, folding);
      if (literals != null) {
        Rules rules =
            new Rules(Selection.FIRST, spec.overlapping(), spec.wholeWords(), false, numbered);
        return new LiteralProgram(literals, folding, rules, tuning);
      }
    }
    if (spec.wholeWords()) {
      Node before = new Node.Look(new Assertion(Assertion.Kind.NO_WORD_BEFORE));
      Node after = new Node.Look(new Assertion(Assertion.Kind.NO_WORD_AFTER));
      trees.replaceAll(tree -> Node.concat(List.of(before, tree, after)));
    }
    return new RegexProgram(trees, spec.folding(), spec.overlapping(), tuning);
  }

  /** Throws {@link PatternError} if texts are empty, or too many or too long for one search. */
  public static void checkLengths(List<String> patterns) {
    if (patterns.isEmpty()) {
      throw new PatternError("there is no pattern");
    }
    if (patterns.size() > Limits.PATTERNS) {
      throw new PatternError(
          patterns.size() + " patterns are over the limit of " + Limits.PATTERNS);
    }
    long total = 0;
    for (int i = 0; i < patterns.size(); i++) {
      int length = patterns.get(i).codePointCount(0, patterns.get(i).length());
      if (length == 0) {
        throw new PatternError(name(patterns, i) + " is empty");
      }
      if (length > Limits.PATTERN_LENGTH) {
        throw new PatternError(
            name(patterns, i)
                + " has "
                + length
                + " characters, over the limit of "
                + Limits.PATTERN_LENGTH);
      }
      total += length;
    }
    if (total > Limits.TOTAL_LENGTH) {
      throw new PatternError(
          "the patterns have "
              + total
              + " characters in all, over the limit of "
              + Limits.TOTAL_LENGTH);
    }
  }

  private static void checkLetters(Specification spec) {
    List<String> literals = spec.patterns();
    boolean typos = spec.typos() != Specification.NO_TYPOS;
    if (spec.syntax() != Syntax.LITERAL) {
      throw new PatternError(
          (spec.folds() ? "folding is" : typos ? "typos are" : "loose text is")
              + " for literals only, not for a "
              + spec.syntax().name().toLowerCase(Locale.ROOT)
              + (spec.folds()
                  ? ", since one character may fold to several; ignore case and accents instead"
                  : ""));
    } else if (typos && spec.overlapping()) {
      throw new PatternError(
          "matches with typos cannot overlap: each would be found several times");
    } else if (typos && literals.size() > Limits.TYPO_LITERALS) {
      throw new PatternError(
          literals.size() + " literals with typos are over the limit of " + Limits.TYPO_LITERALS);
    }
    for (int i = 0; i < literals.size(); i++) {
      int length = literals.get(i).codePointCount(0, literals.get(i).length());
      if (typos && length > Limits.TYPO_LITERAL_LENGTH) {
        throw new PatternError(
            name(literals, i)
                + " has "
                + length
                + " characters, over the limit of "
                + Limits.TYPO_LITERAL_LENGTH
                + " with typos");
      }
      int letters = LetterRules.of(spec).letters(literals.get(i)).length;
      if (letters == 0) {
        throw new PatternError(
            name(literals, i)
                + (spec.looseText()
                    ? " has no word, only white space, punctuation or what else loose text passes over"
                    : " is empty once its accents are ignored"));
      } else if (2 * spec.typos() >= letters) {
        throw new PatternError(
            name(literals, i)
                + " has "
                + letters
                + " characters, which allows "
                + (letters - 1) / 2
                + (letters == 3 || letters == 4 ? " typo" : " typos")
                + " at most: they must be fewer than half");
      }
    }
  }

  private static boolean inAnyForm(Specification spec, String literal) {
    return spec.anyNormalForm()
        || (spec.folding().ignoresAccents() && NormalForms.hasSyllable(literal));
  }

  private static Set<String> spellings(Specification spec, String literal, int mixtures) {
    return inAnyForm(spec, literal) ? NormalForms.spellings(literal, mixtures) : Set.of(literal);
  }

  private static void checkSpellings(Specification spec) {
    long total = 0;
    for (String literal : spec.patterns()) {
      for (String spelling : spellings(spec, literal, 0)) {
        total += spelling.codePointCount(0, spelling.length());
      }
    }
    if (total > Limits.TOTAL_SPELLINGS) {
      throw new PatternError(
          "composed and decomposed, the literals have "
              + total
              + " characters in all, over the limit of "
              + Limits.TOTAL_SPELLINGS);
    }
  }

  private static String name(List<String> patterns, int number) {
    return patterns.size() == 1 ? "the pattern" : "pattern number " + number;
  }

  private static List<Node> parse(Specification spec) {
    ClassPool pool = new ClassPool();
    List<Node> trees = new ArrayList<>();
    long states = 0;
    for (String pattern : spec.patterns()) {
      Node tree =
          spec.syntax() == Syntax.REGEX
              ? RegexParser.parse(pattern, spec.folding(), pool)
              : WildcardParser.parse(pattern, spec.folding(), pool);
      states += Extent.of(tree).states();
      if (states > Limits.COMPILED_SIZE) {
        throw new PatternError(
            "the compiled pattern is over the limit of " + Limits.COMPILED_SIZE + " states");
      }
      trees.add(tree);
    }
    return trees;
  }

  private static List<Literal> spellings(Specification spec) {
    long total = 0;
    for (String pattern : spec.patterns()) {
      total += pattern.length();
    }
    int mixtures = total <= MAX_LENGTH_FOR_MIXTURES ? NormalForms.MAX_MIXTURES : 0;
    List<Literal> literals = new ArrayList<>();
    for (int i = 0; i < spec.patterns().size(); i++) {
      for (String spelling : spellings(spec, spec.patterns().get(i), mixtures)) {
        literals.add(new Literal(visible(spelling, spec.folding()), i));
      }
    }
    return literals;
  }

  private static int[] visible(String text, Folding folding) {
    int[] codePoints = new int[text.length()];
    int count = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (!folding.hides(text.codePointAt(i))) {
        codePoints[count++] = text.codePointAt(i);
      }
    }
    return Arrays.copyOf(codePoints, count);
  }

  /** The trees as literals under one folding, or null if any of them is something else. */
  private static @Nullable List<Literal> asLiterals(List<Node> trees, Folding folding) {
    List<Literal> literals = new ArrayList<>();
    for (Node tree : trees) {
      List<Node> parts = tree instanceof Node.Concat concat ? concat.parts() : List.of(tree);
      int[] codePoints = new int[parts.size()];
      for (int i = 0; i < codePoints.length; i++) {
        if (!(parts.get(i) instanceof Node.Chars chars) || chars.set().isEmpty()) {
          return null;
        }
        codePoints[i] = chars.set().first(0);
        if (!chars.set().equals(folding.variants(codePoints[i]))) {
          return null;
        }
      }
      if (codePoints.length == 0) {
        return null;
      }
      literals.add(new Literal(codePoints, literals.size()));
    }
    return literals;
  }
}
