package dev.substring;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Loose text, typos and folding the slow and obvious way: the text is cut into letters by regexes,
 * and every stretch of them gets a table of edit distances.
 *
 * @param typos -1 for off
 */
record LetterOracle(
    Oracle options, boolean loose, boolean anyNormalForm, boolean folds, int typos) {
  private static final String GAP = " ";

  /** Only so many marks are composed with their letter. */
  private static final int MAX_COMPOSED = 31;

  private static final UnicodeSet GAPS = new UnicodeSet("[\\p{White_Space}\\p{P}]").freeze();
  private static final UnicodeSet IGNORABLE = new UnicodeSet("[\\p{DI}]").freeze();
  private static final UnicodeSet UNSPACED =
      new UnicodeSet("[[\\p{scx=Han}\\p{scx=Hira}\\p{scx=Kana}]&[\\u2E80-\\U0010FFFF]]").freeze();
  private static final UnicodeSet JAMO = new UnicodeSet(0x1161, 0x11C2).freeze();

  /** These two read a run as {@link #kinds} gives it. */
  private static final Pattern HYPHENATION = Pattern.compile("([-~](rn|r|n)_*|[i~])*");

  private static final Pattern WRAP = Pattern.compile("[i~]*(rn|r|n)[i~]*");

  private record Letter(String value, int start, int end, boolean mayVanish) {}

  /** A match and its typos. */
  record Hit(Match match, int typos) {}

  private record Stretch(int first, int last, int typos, int pattern) {}

  SubstringPattern pattern(List<String> literals) {
    SubstringPattern pattern = options.applyTo(SubstringPattern.anyOf(literals));
    pattern = loose ? pattern.looseText() : pattern;
    pattern = anyNormalForm ? pattern.anyNormalForm() : pattern;
    pattern = folds ? pattern.fold() : pattern;
    return typos < 0 ? pattern : pattern.withTypos(typos);
  }

  List<String> typed(String literal) {
    List<String> letters = letters(literal).stream().map(Letter::value).toList();
    return IntStream.range(0, letters.size())
        .filter(i -> !letters.get(i).equals(GAP) || (i > 0 && i + 1 < letters.size()))
        .mapToObj(letters::get)
        .toList();
  }

  List<Hit> hits(List<String> literals, List<String> values) {
    List<Hit> hits = new ArrayList<>();
    for (int value = 0; value < values.size(); value++) {
      List<Letter> text = letters(values.get(value));
      List<Stretch> all = new ArrayList<>();
      for (int number = 0; number < literals.size(); number++) {
        List<String> literal = typed(literals.get(number));
        for (int first = 0; first < text.size(); first++) {
          addStretches(literal, number, text, first, all);
        }
      }
      String raw = values.get(value);
      all.removeIf(stretch -> options.wholeWords() && !isWholeWord(raw, text, stretch));
      for (Stretch stretch : typos < 0 ? inOrder(all, text) : best(all, text)) {
        Hit hit =
            new Hit(
                new Match(
                    value,
                    text.get(stretch.first).start,
                    text.get(stretch.last).end,
                    stretch.pattern),
                stretch.typos);
        if (hits.isEmpty() || !hit.equals(hits.get(hits.size() - 1))) {
          hits.add(hit);
        }
      }
    }
    return hits;
  }

  /** {@code column[j]} is the distance of the literal's first j letters from what has been read. */
  private void addStretches(
      List<String> literal, int number, List<Letter> text, int first, List<Stretch> all) {
    int most = Math.max(0, typos);
    int[] column = IntStream.rangeClosed(0, literal.size()).toArray();
    for (int last = first;
        last < text.size() && Arrays.stream(column).anyMatch(d -> d <= most);
        last++) {
      int[] next = new int[column.length];
      next[0] = column[0] + 1;
      for (int j = 1; j < next.length; j++) {
        int replaced = column[j - 1] + (literal.get(j - 1).equals(text.get(last).value) ? 0 : 1);
        next[j] = Math.min(replaced, 1 + Math.min(column[j], next[j - 1]));
      }
      if (next[literal.size()] <= most) {
        all.add(new Stretch(first, last, next[literal.size()], number));
      }
      for (int j = 0; last > first && text.get(last).mayVanish && j < next.length; j++) {
        next[j] = Math.min(next[j], column[j]);
      }
      column = next;
    }
  }

  private List<Stretch> inOrder(List<Stretch> all, List<Letter> text) {
    int longestFirst = options.overlapping() ? 1 : -1;
    all.sort(
        Comparator.<Stretch>comparingInt(stretch -> text.get(stretch.first).start)
            .thenComparingInt(stretch -> longestFirst * text.get(stretch.last).end)
            .thenComparingInt(Stretch::pattern));
    List<Stretch> kept = new ArrayList<>();
    for (Stretch stretch : all) {
      if (options.overlapping()
          || kept.isEmpty()
          || text.get(stretch.first).start >= text.get(kept.get(kept.size() - 1).last).end) {
        kept.add(stretch);
      }
    }
    return kept;
  }

  private static List<Stretch> best(List<Stretch> all, List<Letter> text) {
    List<Stretch> kept = new ArrayList<>();
    while (!all.isEmpty()) {
      int firstEnd = all.stream().mapToInt(Stretch::last).min().orElseThrow();
      Stretch best =
          all.stream()
              .filter(stretch -> stretch.first <= firstEnd)
              .min(
                  Comparator.comparingInt(Stretch::typos)
                      .thenComparingInt(Stretch::first)
                      .thenComparingInt(stretch -> -stretch.last)
                      .thenComparingInt(Stretch::pattern))
              .orElseThrow();
      kept.add(best);
      all.removeIf(stretch -> text.get(stretch.first).start < text.get(best.last).end);
    }
    return kept;
  }

  private boolean isWholeWord(String raw, List<Letter> text, Stretch stretch) {
    Letter first = text.get(stretch.first);
    Letter last = text.get(stretch.last);
    int before = first.start;
    while (before > 0 && options.hides(raw.codePointBefore(before))) {
      before = raw.offsetByCodePoints(before, -1);
    }
    return !(stretch.first > 0 && text.get(stretch.first - 1).start == first.start)
        && !(stretch.last + 1 < text.size() && text.get(stretch.last + 1).start == last.start)
        && !(before > 0 && Oracle.WORD.contains(raw.codePointBefore(before)))
        && !(last.end < raw.length() && Oracle.WORD.contains(raw.codePointAt(last.end)));
  }

  private List<Letter> letters(String text) {
    List<Letter> letters = new ArrayList<>();
    int previous = 0;
    for (int at = 0, end; at < text.length(); at = end) {
      int c = text.codePointAt(at);
      if (isPassed(c) || (loose && isGap(c))) {
        end = skip(text, at, other -> isPassed(other) || (loose && isGap(other)));
        int from = skip(text, at, this::isPassed);
        int to = from;
        for (int i = from; i < end; i = text.offsetByCodePoints(i, 1)) {
          to =
              isPassed(text.codePointAt(i))
                  ? to
                  : skip(text, text.offsetByCodePoints(i, 1), this::hides);
        }
        String kinds = kinds(text.substring(at, end));
        boolean wraps =
            WRAP.matcher(kinds).matches()
                && to - from == kinds.replaceAll("[i~]", "").length()
                && UNSPACED.contains(previous)
                && end < text.length()
                && UNSPACED.contains(text.codePointAt(end))
                && !(folds
                    && (Oracle.MARKS.contains(previous)
                        || FoldOracle.CLINGING.contains(text.codePointAt(end))));
        if (from < end) {
          letters.add(new Letter(GAP, from, to, wraps || HYPHENATION.matcher(kinds).matches()));
        }
        continue;
      }
      end = at + Character.charCount(c);
      String whole = text.substring(at, end);
      if (folds) {
        int[] room = {MAX_COMPOSED};
        end =
            skip(
                text,
                end,
                next ->
                    hides(next)
                        || (FoldOracle.CLINGING.contains(next)
                            && !isPassed(next)
                            && room[0]-- > 0));
        whole = FoldOracle.fold(withoutHidden(text.substring(at, end)));
      } else if (loose && c >= 0xFB00 && c <= 0xFB06) {
        whole = Normalizer2.getNFKCInstance().normalize(whole);
      } else if ((anyNormalForm || options.ignoreAccents()) && !composesBack(c)) {
        int[] room = {MAX_COMPOSED};
        int to = skip(text, end, next -> composesBack(next) && !isPassed(next) && room[0]-- > 0);
        String composed = Normalizer2.getNFCInstance().normalize(text.substring(at, to));
        if (!composed.equals(text.substring(at, to)) && (anyNormalForm || to > end)) {
          whole = composed;
          end = to;
        }
      }
      end = skip(text, end, options::hides);
      for (int letter : whole.codePoints().filter(part -> !options.hides(part)).toArray()) {
        letters.add(new Letter("'" + options.canonical(letter), at, end, false));
        previous = letter;
      }
    }
    return letters;
  }

  private static boolean composesBack(int c) {
    return Oracle.MARKS.contains(c) || JAMO.contains(c);
  }

  private boolean isGap(int c) {
    return GAPS.contains(c) || (folds && c == 'ʼ');
  }

  private boolean isPassed(int c) {
    return hides(c) || (loose && IGNORABLE.contains(c));
  }

  private boolean hides(int c) {
    return options.hides(c)
        || (folds
            && (FoldOracle.SILENT.contains(c) || (options.ignoreAccents() && (c | 1) == 0xFF9F)));
  }

  private String withoutHidden(String text) {
    int[] kept = text.codePoints().filter(c -> !hides(c)).toArray();
    return new String(kept, 0, kept.length);
  }

  /** A soft hyphen, what else is passed over, a hyphen, CR, LF, other white space, and the rest. */
  private String kinds(String run) {
    StringBuilder kinds = new StringBuilder();
    for (int c : run.codePoints().toArray()) {
      int special = "\u00AD-\u2010\u2011\r\n".indexOf(c);
      kinds.append(
          special >= 0
              ? "~---rn".charAt(special)
              : isPassed(c) ? 'i' : UCharacter.isUWhiteSpace(c) ? '_' : '.');
    }
    return kinds.toString();
  }

  private static int skip(String text, int from, IntPredicate skipped) {
    int at = from;
    while (at < text.length() && skipped.test(text.codePointAt(at))) {
      at = text.offsetByCodePoints(at, 1);
    }
    return at;
  }
}
