package dev.substring.automaton.letters;

import dev.substring.automaton.Specification;
import dev.substring.automaton.Window;
import dev.substring.scan.WorkMeter;
import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Folded;
import dev.substring.unicode.Folding;
import dev.substring.unicode.Traits;
import dev.substring.unicode.Unicode;
import dev.substring.unicode.Utf8;
import java.util.stream.IntStream;

/**
 * How loose text, typos and folding see a text: as <i>letters</i>. A letter is a code point after
 * the other options have had their effect, or under loose text a whole gap. A literal is read in
 * the same way.
 */
public record LetterRules(
    Folding folding, boolean looseText, boolean anyNormalForm, boolean folds) {
  /** The letter for a run of white space and punctuation. */
  public static final int GAP = -1;

  /** A gap that may also be nothing at all: a line broken inside a word. No literal has one. */
  public static final int BREAK = -2;

  private static final CodePointSet BEYOND_ASCII =
      CodePointSet.range(0x80, Character.MAX_CODE_POINT);

  public static LetterRules of(Specification spec) {
    return new LetterRules(
        spec.folding(), spec.looseText(), spec.anyNormalForm() && !spec.folds(), spec.folds());
  }

  /** The traits of the code points that are not simply a letter each. */
  int specialTraits() {
    return (looseText ? Traits.GAP | Traits.IGNORABLE | Traits.LIGATURE : 0)
        | (composes() ? Traits.MARK | Traits.JAMO : 0)
        | (anyNormalForm ? Traits.UNSTABLE : 0)
        | (folds ? Traits.CLINGING : 0)
        | (folds && looseText ? Traits.FOLDS_TO_GAP : 0);
  }

  /** The traits of the code points that are skipped, as a part of the letter before them. */
  int hiddenTraits() {
    int marks = Traits.MARK | (folds ? Traits.VOICING : 0);
    return (folding.ignoresAccents() ? marks : 0) | (folds ? Traits.SILENT : 0);
  }

  /**
   * The traits of the code points that may be only a part of a letter, and so do not count toward a
   * match's reach.
   */
  int freeTraits() {
    return specialTraits() & ~(Traits.LIGATURE | Traits.UNSTABLE);
  }

  /** Whether a letter may be written decomposed. */
  public boolean composes() {
    return folds || anyNormalForm || folding.ignoresAccents();
  }

  /** A literal's letters in their canonical form, without gaps at the ends. */
  public int[] letters(String literal) {
    Window window = new Window();
    window.bytes = new byte[(int) Utf8.encodedLength(literal)];
    window.to = Utf8.encode(literal, window.bytes, 0);
    Letters reader = new Letters(this, window, 0, new WorkMeter());
    IntStream.Builder all = IntStream.builder();
    for (int i = 0; reader.has(i); i++) {
      int letter = reader.get(i);
      if (letter >= 0) {
        all.add(folding.canonical(letter));
      } else if (i > 0 && reader.has(i + 1)) {
        all.add(GAP);
      }
    }
    return all.build().toArray();
  }

  /** The code points with which a letter can start in the text, and maybe a few more. */
  public CodePointSet firstCodePoints(int letter) {
    if (folds) {
      return Folded.usual(Unicode.key(letter)).union(BEYOND_ASCII);
    }
    CodePointSet variants = folding.variants(letter);
    return anyNormalForm ? variants.union(folding.withAccents().variants(letter)) : variants;
  }

  /** Whether a letter can be the later part of a decomposed one. */
  public boolean mayContinue(int letter) {
    for (int variant : folding.variants(letter).members()) {
      if (Traits.has(variant, freeTraits())) {
        return true;
      }
    }
    return false;
  }
}
