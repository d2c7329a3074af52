package dev.substring.syntax;

import dev.substring.unicode.Traits;
import dev.substring.unicode.Unicode;
import java.text.Normalizer;
import java.text.Normalizer.Form;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The composed and decomposed spellings of a literal. The JDK's normalizer is safe to use here: its
 * answers for assigned characters never change, and nothing in an index depends on them.
 */
public final class NormalForms {
  /** The most spellings of one literal in which some letters are composed and others not. */
  public static final int MAX_MIXTURES = 64;

  private NormalForms() {}

  /**
   * The literal's spellings: as given, composed and decomposed. Spellings that mix composed and
   * decomposed letters are included if there are at most {@code maxMixtures}.
   */
  public static Set<String> spellings(String literal, int maxMixtures) {
    boolean ascii = true;
    for (int i = 0; i < literal.length(); i++) {
      ascii &= literal.charAt(i) < 0x80;
    }
    if (ascii) {
      // Loading the normalizer's data would take longer than most searches.
      return Set.of(literal);
    }
    String composed = Normalizer.normalize(literal, Form.NFC);
    String decomposed = Normalizer.normalize(literal, Form.NFD);
    Set<String> spellings = new LinkedHashSet<>(List.of(literal, composed, decomposed));
    if (composed.equals(decomposed)) {
      return spellings;
    }
    List<StringBuilder> mixtures = new ArrayList<>(List.of(new StringBuilder()));
    for (int c : composed.codePoints().toArray()) {
      String whole = Character.toString(c);
      String parts = Normalizer.normalize(whole, Form.NFD);
      for (int i = mixtures.size() - 1; i >= 0; i--) {
        if (!parts.equals(whole)) {
          mixtures.add(new StringBuilder(mixtures.get(i)).append(parts));
        }
        mixtures.get(i).append(whole);
      }
      if (mixtures.size() > maxMixtures) {
        return spellings;
      }
    }
    for (StringBuilder mixture : mixtures) {
      spellings.add(mixture.toString());
    }
    return spellings;
  }

  /**
   * Whether a text has a Hangul syllable, composed or not. It decomposes into letters, not into a
   * letter and marks, so passing over marks does not make its two spellings equal.
   */
  public static boolean hasSyllable(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (isSyllable(text.charAt(i)) || (i > 0 && joinsSyllable(text.charAt(i)))) {
        return true;
      }
    }
    return false;
  }

  public static boolean isSyllable(int codePoint) {
    return codePoint >= 0xAC00 && codePoint <= 0xD7A3;
  }

  /** Whether a code point is a Hangul vowel or final consonant. */
  static boolean joinsSyllable(int codePoint) {
    return codePoint >= 0x1161 && Traits.has(codePoint, Traits.JAMO);
  }

  /** Whether a code point can be the later part of a composed character. */
  public static boolean mayCompose(int codePoint) {
    return joinsSyllable(codePoint) || Unicode.isMark(codePoint);
  }

  /** Whether composing would turn the text's last character and the next into another one. */
  public static boolean composes(String text, int next) {
    return !Normalizer.normalize(text + Character.toString(next), Form.NFC)
        .startsWith(Normalizer.normalize(text, Form.NFC));
  }
}
