package dev.substring.shared;

import dev.substring.SubstringPattern;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folding;
import java.text.Normalizer;
import java.util.BitSet;

/** Which texts a pattern takes for alike, for callers that compare whole values themselves. */
public record Likeness(boolean ignoreCase, boolean ignoreAccents) {
  /** A pattern with these options added. */
  public SubstringPattern applyTo(SubstringPattern exact) {
    SubstringPattern pattern = ignoreCase ? exact.ignoreCase() : exact;
    return ignoreAccents ? pattern.ignoreAccents() : pattern;
  }

  /** A text that is the same for all that are alike. */
  public String key(String text) {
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

  /** Whether a code point is passed over, as if it were not there. */
  public boolean hides(int codePoint) {
    return folding().hides(codePoint);
  }

  /** Every code point that is like one in a set, and is not passed over. */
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
