package dev.substring;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The slow and obvious way to search. It shares no code with the product: ICU4J has its Unicode.
 */
public record Oracle(
    boolean ignoreCase, boolean ignoreAccents, boolean wholeWords, boolean overlapping) {
  static final UnicodeSet MARKS = new UnicodeSet("[\\p{M}]").freeze();
  static final UnicodeSet WORD =
      new UnicodeSet("[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}]").freeze();

  /** A pattern with the same options. */
  public SubstringPattern applyTo(SubstringPattern pattern) {
    pattern = ignoreCase ? pattern.ignoreCase() : pattern;
    pattern = ignoreAccents ? pattern.ignoreAccents() : pattern;
    return (wholeWords ? pattern.wholeWords() : pattern).overlapping(overlapping);
  }

  /** Tries every literal at every place. */
  public List<Match> literals(List<String> literals, List<String> values) {
    List<int[]> wanted = literals.stream().map(literal -> canonical(visible(literal))).toList();
    List<Match> all = new ArrayList<>();
    for (int value = 0; value < values.size(); value++) {
      int[] seen = visible(values.get(value));
      int[] text = canonical(seen);
      int[] offsets = offsets(values.get(value));
      for (int start = 0; start < text.length; ) {
        List<Match> here = new ArrayList<>();
        int longest = 1;
        for (int number = 0; number < wanted.size(); number++) {
          int[] literal = wanted.get(number);
          int end = start + literal.length;
          if (end <= text.length
              && Arrays.equals(text, start, end, literal, 0, literal.length)
              && fits(seen, start, end)) {
            here.add(new Match(value, offsets[start], offsets[end], number));
            longest = Math.max(longest, literal.length);
          }
        }
        if (overlapping) {
          here.stream().sorted(Comparator.comparingInt(Match::end)).forEach(all::add);
        } else {
          here.stream().min(Comparator.comparingInt(match -> -match.end())).ifPresent(all::add);
        }
        start += overlapping ? 1 : longest;
      }
    }
    return all;
  }

  /**
   * Tries each JDK regex at every place, on the text without its hidden marks. The regexes must
   * spell out case, accents and word edges themselves.
   */
  List<Match> regexes(List<Pattern> regexes, List<String> values) {
    List<Match> all = new ArrayList<>();
    for (int value = 0; value < values.size(); value++) {
      int[] seen = visible(values.get(value));
      int[] offsets = offsets(values.get(value));
      String text = new String(seen, 0, seen.length);
      CharSequence metered = new Metered(text);
      int previousEnd = -1;
      for (int start = 0, index = 0; start <= seen.length; ) {
        int next = start + 1;
        for (int number = 0; number < regexes.size(); number++) {
          Matcher matcher =
              regexes
                  .get(number)
                  .matcher(metered)
                  .useTransparentBounds(true)
                  .useAnchoringBounds(false);
          if (matcher.region(index, text.length()).lookingAt()) {
            int end = start + text.codePointCount(index, matcher.end());
            if (end > start || end != previousEnd) {
              all.add(new Match(value, offsets[start], offsets[end], number));
              previousEnd = end;
              next = overlapping ? next : Math.max(next, end);
            }
            break;
          }
        }
        index = next <= seen.length ? text.offsetByCodePoints(index, next - start) : index;
        start = next;
      }
    }
    return all;
  }

  /** The JDK has backtracked for too long. */
  static final class GaveUp extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final class Metered implements CharSequence {
    private final String text;
    private int readsLeft = 3_000_000;

    Metered(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (--readsLeft < 0) {
        throw new GaveUp();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** What a code point is compared as. */
  int canonical(int c) {
    if (ignoreAccents && c >= 0x80) {
      int[] parts =
          Normalizer2.getNFDInstance().normalize(Character.toString(c)).codePoints().toArray();
      c = Arrays.stream(parts).skip(1).allMatch(MARKS::contains) ? parts[0] : c;
    }
    return ignoreCase ? UCharacter.foldCase(c, true) : c;
  }

  private int[] canonical(int[] text) {
    return Arrays.stream(text).map(this::canonical).toArray();
  }

  boolean hides(int c) {
    return ignoreAccents && MARKS.contains(c);
  }

  private boolean fits(int[] text, int start, int end) {
    return !wholeWords
        || !((start > 0 && WORD.contains(text[start - 1]))
            || (end < text.length && WORD.contains(text[end])));
  }

  private int[] visible(String text) {
    return text.codePoints().filter(c -> !hides(c)).toArray();
  }

  /** Where each visible code point starts, and then the text's length. */
  private int[] offsets(String text) {
    int[] offsets = new int[text.length() + 1];
    int count = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      if (!hides(text.codePointAt(i))) {
        offsets[count++] = i;
      }
    }
    offsets[count] = text.length();
    return offsets;
  }
}
