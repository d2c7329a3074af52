package dev.substring;

import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Random combined patterns. Their oracle compares every match of a part with every other. */
final class RandomCombination {
  private static final UnicodeSet SPACE = new UnicodeSet("[\\p{White_Space}]").freeze();
  private static final Pattern LINE = Pattern.compile("([^\r\n]*)(\r\n|\r|\n|\\z)");

  private static final int VALUE = 0;
  private static final int LINES = 1;
  private static final int PARAGRAPHS = 2;
  private static final int DISTANCE = 3;

  private RandomCombination() {}

  /** Values with line ends of all kinds, and blank lines. */
  static List<String> values(RandomText texts, int maxLength) {
    List<String> values = new ArrayList<>();
    for (String value : texts.values(maxLength)) {
      StringBuilder text = new StringBuilder();
      String[] ends = {"\n", "\r\n", "\r", "\n\n", "\r\n \r\n"};
      for (int c : value.codePoints().toArray()) {
        text.appendCodePoint(c);
        text.append(texts.random.nextInt(20) == 0 ? ends[texts.random.nextInt(ends.length)] : "");
      }
      values.add(text.toString());
    }
    return values;
  }

  static RandomPattern of(RandomText letters, List<String> values) {
    RandomText texts = letters.with("\r\n ");
    Random random = texts.random;
    int parts = 1 + random.nextInt(3);
    List<RandomPattern> all = new ArrayList<>();
    for (int i = parts + (parts == 1 ? 1 : random.nextInt(2)); i > 0; i--) {
      all.add(
          switch (random.nextInt(6)) {
            case 0 -> RandomPattern.letters(texts, values);
            case 1, 2 -> RandomPattern.regexes(texts, values);
            default -> RandomPattern.literals(texts, values);
          });
    }
    return of(all, parts, random.nextInt(4), random.nextInt(random.nextBoolean() ? 4 : 60));
  }

  /** The first so many are the parts. The kinds of scope are numbered from 0 to 3. */
  static RandomPattern of(List<RandomPattern> all, int parts, int kind, int distance) {
    List<SubstringPattern> patterns = all.stream().map(RandomPattern::pattern).toList();
    SubstringPattern whole =
        SubstringPattern.allOf(patterns.subList(0, parts))
            .without(patterns.subList(parts, all.size()).toArray(SubstringPattern[]::new));
    SubstringPattern scoped =
        switch (kind) {
          case VALUE -> whole;
          case LINES -> whole.withinLine();
          case PARAGRAPHS -> whole.withinParagraph();
          default -> whole.within(distance);
        };
    return new RandomPattern(scoped, values -> matches(all, parts, kind, distance, values));
  }

  private static List<Match> matches(
      List<RandomPattern> all, int parts, int kind, int distance, List<String> values) {
    List<int[]> scopes = values.stream().map(value -> scopes(value, kind)).toList();
    List<List<Match>> each = new ArrayList<>();
    int first = 0;
    for (RandomPattern one : all) {
      int added = first;
      each.add(
          one.oracle().apply(values).stream()
              .map(m -> new Match(m.value(), m.start(), m.end(), added + m.pattern()))
              .filter(match -> scopes.get(match.value())[match.start()] >= 0)
              .toList());
      first += one.pattern().texts().size();
    }
    Set<Match> reported = new HashSet<>();
    for (Match anchor : each.get(0)) {
      int[] scope = scopes.get(anchor.value());
      List<Match> together = new ArrayList<>(List.of(anchor));
      boolean counts = true;
      for (int i = 1; i < all.size(); i++) {
        List<Match> near =
            each.get(i).stream()
                .filter(other -> other.value() == anchor.value())
                .filter(
                    other ->
                        kind == DISTANCE
                            ? Math.max(other.start() - anchor.end(), anchor.start() - other.end())
                                <= distance
                            : scope[other.start()] == scope[anchor.start()])
                .toList();
        counts &= near.isEmpty() != (i < parts);
        together.addAll(near);
      }
      reported.addAll(counts ? together : List.of());
    }
    return reported.stream()
        .sorted(
            Comparator.comparingInt(Match::value)
                .thenComparingInt(Match::start)
                .thenComparingInt(Match::end)
                .thenComparingInt(Match::pattern))
        .toList();
  }

  /** For each offset, the end's too, the number of its line or paragraph; -1 on a blank line. */
  private static int[] scopes(String value, int kind) {
    int[] numbers = new int[value.length() + 1];
    int number = 0;
    boolean isLast = kind != LINES && kind != PARAGRAPHS;
    for (Matcher line = LINE.matcher(value); !isLast && line.find(); ) {
      isLast = line.group(2).isEmpty();
      boolean isBlank = kind == PARAGRAPHS && SPACE.containsAll(line.group(1));
      for (int at = line.start(); at < line.end() + (isLast ? 1 : 0); at++) {
        numbers[at] = isBlank ? -1 : number;
      }
      number += kind == LINES || isBlank ? 1 : 0;
    }
    return numbers;
  }
}
