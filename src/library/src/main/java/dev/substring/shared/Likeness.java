package dev.substring.shared;

import dev.substring.SubstringPattern;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folded;
import dev.substring.unicode.Folding;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.function.BiPredicate;
import org.apache.lucene.analysis.Analyzer;

/**
 * The differences between texts that a pattern ignores, for callers that compare whole values
 * themselves.
 */
public record Likeness(boolean ignoreCase, boolean ignoreAccents, boolean fold) {
  public static final Likeness EXACT = new Likeness(false, false, false);
  public static final Likeness FOLDED = new Likeness(false, false, true);

  /** What a field's analyzer ignores when it normalizes a wildcard term, going by some samples. */
  public static Likeness of(Analyzer analyzer, String field) {
    BiPredicate<String, String> alike =
        (one, other) -> analyzer.normalize(field, one).equals(analyzer.normalize(field, other));
    boolean ignoreCase = alike.test("A", "a");
    boolean ignoreAccents = alike.test("é", "e");
    return ignoreCase && ignoreAccents && alike.test("ß", "ss") && alike.test("ø", "o")
        ? FOLDED
        : new Likeness(ignoreCase, ignoreAccents, false);
  }

  /** The nearest likeness that goes character by character, as a regex or wildcard must. */
  public Likeness byCharacters() {
    return fold ? new Likeness(true, true, false) : this;
  }

  /**
   * A pattern with these options added. A regex or wildcard cannot fold, and gets {@link
   * #byCharacters}.
   */
  public SubstringPattern applyTo(SubstringPattern exact) {
    if (fold && exact.kind() != SubstringPattern.Kind.LITERAL) {
      return byCharacters().applyTo(exact);
    }
    SubstringPattern pattern = fold ? exact.fold() : exact;
    pattern = ignoreCase ? pattern.ignoreCase() : pattern;
    return ignoreAccents ? pattern.ignoreAccents() : pattern;
  }

  /** A normalized form of a text, equal for all texts that are alike under these options. */
  public String key(String given) {
    String text = fold ? Folded.text(given) : given;
    Folding folding = folding();
    if (folding == Folding.EXACT) {
      return text;
    }
    StringBuilder key = new StringBuilder(text.length());
    text.codePoints()
        .filter(codePoint -> !folding.hides(codePoint))
        .forEach(codePoint -> key.appendCodePoint(folding.canonical(codePoint)));
    // With the marks gone, this composes only Hangul syllables.
    return ignoreAccents ? Normalizer.normalize(key, Normalizer.Form.NFC) : key.toString();
  }

  /**
   * Whether matching skips a code point, as if it were not there. The option {@code fold} is not
   * considered.
   */
  public boolean hides(int codePoint) {
    return folding().hides(codePoint);
  }

  /**
   * Every code point that matches a member of the set under these options, except those that
   * matching skips. The option {@code fold} is not considered.
   */
  public BitSet variants(BitSet set) {
    CodePointSet.Builder given = new CodePointSet.Builder();
    for (int first = set.nextSetBit(0), end; first >= 0; first = set.nextSetBit(end)) {
      end = set.nextClearBit(first);
      given.add(first, end - 1);
    }
    CodePointSet closed = folding().variants(given.build());
    BitSet variants = new BitSet();
    for (int range = 0; range < closed.rangeCount(); range++) {
      variants.set(closed.first(range), closed.last(range) + 1);
    }
    return variants;
  }

  private Folding folding() {
    Folding folding = ignoreCase ? Folding.CASE : Folding.EXACT;
    return ignoreAccents ? folding.withAccents() : folding;
  }
}
