package dev.substring.benchmark;

import dev.substring.benchmark.DrawnQuery.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Draws queries from a corpus by a seeded rule, so that nobody picks them. */
final class QueryDrawer {

  /** A rare text occurs at most so often, and a common one at least once in so many characters. */
  private static final int RARE_COUNT = 20;

  private static final int COMMON_GAP = 40_000;

  /** A small corpus may have no text of some kind; the last one drawn then stands in. */
  private static final int MAX_DRAWS = 400;

  private final String text;
  private final Random random;

  /** Chinese and Japanese are drawn in Han characters, and at half the length. */
  private final boolean wide;

  private final Character.UnicodeScript script;
  private int turn;

  QueryDrawer(Corpus corpus, Settings settings) {
    random = new Random(settings.seed());
    text = String.join("\n", corpus.documents());
    wide = corpus.name().equals("chinese") || corpus.name().equals("japanese");
    Character.UnicodeScript wanted =
        wide
            ? Character.UnicodeScript.HAN
            : corpus.name().equals("russian")
                ? Character.UnicodeScript.CYRILLIC
                : Character.UnicodeScript.LATIN;
    boolean present =
        text.codePoints()
            .filter(c -> Character.UnicodeScript.of(c) == wanted)
            .skip(5_000)
            .findAny()
            .isPresent();
    script = present ? wanted : Character.UnicodeScript.LATIN;
  }

  /** So many queries by one rule. */
  List<DrawnQuery> draw(int count, Function<QueryDrawer, DrawnQuery> rule) {
    return Stream.generate(() -> rule.apply(this)).limit(count).toList();
  }

  /** The headline's rule: 5 to 24 characters from any place in a line, with no space at an end. */
  DrawnQuery literal() {
    if (script != Character.UnicodeScript.LATIN) {
      return new DrawnQuery(Kind.LITERAL, stretch(5, 24));
    }
    int length = 5 + random.nextInt(20);
    while (true) {
      int from = random.nextInt(text.length() - length);
      String drawn = text.substring(from, from + length);
      if (drawn.strip().equals(drawn)
          && drawn.chars().noneMatch(c -> c < ' ' || Character.isSurrogate((char) c))) {
        return new DrawnQuery(Kind.LITERAL, drawn);
      }
    }
  }

  /** 5 to 12 letters from inside one word, which is all that a field of words can find. */
  DrawnQuery letters() {
    String drawn;
    do {
      drawn = literal().text();
    } while (!drawn.matches("[a-zA-Z]{5,12}"));
    return new DrawnQuery(Kind.LITERAL, drawn);
  }

  /** Three to six words from any place in a line, with what stands between them. */
  DrawnQuery phrase() {
    Pattern words =
        Pattern.compile("(?<!\\p{L})\\p{L}+(?:[ \\p{P}]+\\p{L}+){" + (2 + random.nextInt(4)) + "}");
    Matcher matcher = words.matcher(text);
    while (!matcher
        .region(random.nextInt(text.length()), text.length())
        .useTransparentBounds(true)
        .lookingAt()) {
      // Most places start no such phrase.
    }
    return new DrawnQuery(Kind.LITERAL, matcher.group());
  }

  /**
   * The first 12 to 30 characters of a phrase, with so many letters replaced, but not the first.
   */
  DrawnQuery withTypos(int typos) {
    int length = 12 + random.nextInt(19);
    char[] typed =
        drawUntil(() -> phrase().text(), drawn -> drawn.length() >= length).toCharArray();
    int end = Math.min(length, typed.length);
    for (int i = 0; i < typos; i++) {
      typed[1 + random.nextInt(end - 1)] = typed[random.nextInt(end)];
    }
    return new DrawnQuery(Kind.LITERAL, new String(typed, 0, end));
  }

  /** A hundred of those in one query. */
  DrawnQuery manyWithTypos(int typos) {
    return many(typos == 1 ? Kind.ONE_TYPO : Kind.TWO_TYPOS, 100, () -> withTypos(typos).text());
  }

  /**
   * Words of so many letters or more. For {@link Kind#RARE}, each distinct word is as likely as any
   * other; else a word is as likely as it is common.
   */
  Supplier<String> words(Kind kind, int letters) {
    Stream<String> all =
        Pattern.compile("[a-z]{" + letters + ",}").matcher(text).results().map(MatchResult::group);
    List<String> pool = (kind == Kind.RARE ? all.distinct() : all).toList();
    return () -> pool.get(random.nextInt(pool.size()));
  }

  /** Such words of three letters or more, that occur at least once in 40,000 characters. */
  Supplier<String> commonWords() {
    Supplier<String> any = words(Kind.COMMON, 3);
    return () -> drawUntil(any, this::isCommon);
  }

  /** Wildcards of two such words, with five letters or more. */
  DrawnQuery wildcards(int count, Kind words) {
    Supplier<String> word = words(words, 5);
    return many(Kind.WILDCARDS, count, () -> word.get() + "*" + word.get());
  }

  private static DrawnQuery many(Kind kind, int count, Supplier<String> draw) {
    return new DrawnQuery(kind, String.join("\n", Stream.generate(draw).limit(count).toList()));
  }

  /** Each call gives the next length from 1 to 4, or the next form of regex. */
  DrawnQuery tiny() {
    return new DrawnQuery(Kind.SHORT, exactly(1 + turn++ % 4));
  }

  DrawnQuery between(int shortest, int longest) {
    return new DrawnQuery(Kind.SHORT, exactly(shortest + turn++ % (longest - shortest + 1)));
  }

  DrawnQuery regex() {
    return regex(turn++ % 3);
  }

  DrawnQuery absent() {
    return new DrawnQuery(Kind.ABSENT, drawUntil(this::misspelt, drawn -> !text.contains(drawn)));
  }

  /** Four rare, four common, four ignoring case, and three of each other kind: 24 in all. */
  List<DrawnQuery> all() {
    List<DrawnQuery> queries = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      queries.add(rare());
      queries.add(new DrawnQuery(Kind.COMMON, drawUntil(() -> stretch(4, 8), this::isCommon)));
      queries.add(ignoringCase());
    }
    for (int i = 0; i < 3; i++) {
      queries.add(absent());
      queries.add(new DrawnQuery(Kind.SHORT, exactly(i + 1)));
      queries.add(new DrawnQuery(Kind.LONG, stretch(32, 56)));
      queries.add(regex(i));
    }
    queries.sort((a, b) -> a.kind().compareTo(b.kind()));
    return queries;
  }

  DrawnQuery rare() {
    return new DrawnQuery(
        Kind.RARE,
        drawUntil(() -> stretch(8, 16), drawn -> count(drawn, RARE_COUNT + 1) <= RARE_COUNT));
  }

  DrawnQuery ignoringCase() {
    return new DrawnQuery(Kind.IGNORING_CASE, stretch(6, 12).toUpperCase(Locale.ROOT));
  }

  DrawnQuery fiveLiterals() {
    List<String> words = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      words.add(quoted(stretch(6, 12)));
    }
    return new DrawnQuery(Kind.REGEX, String.join("|", words), List.of());
  }

  /** The shape of a stretch of text: each run of like characters becomes a counted class. */
  DrawnQuery shape() {
    StringBuilder regex = new StringBuilder();
    List<String> classes =
        stretch(10, 20)
            .chars()
            .mapToObj(
                c ->
                    c >= 'a' && c <= 'z'
                        ? "[a-z]"
                        : c >= 'A' && c <= 'Z'
                            ? "[A-Z]"
                            : c >= '0' && c <= '9' ? "[0-9]" : "[^A-Za-z0-9]")
            .toList();
    for (int from = 0, to = 0; from < classes.size(); from = to) {
      while (to < classes.size() && classes.get(to).equals(classes.get(from))) {
        to++;
      }
      regex.append(classes.get(from)).append('{').append(to - from).append('}');
    }
    return new DrawnQuery(Kind.REGEX, regex.toString(), List.of());
  }

  /** A stretch of DNA in which a third of the bases may also be another. */
  DrawnQuery motif() {
    StringBuilder regex = new StringBuilder();
    for (int base : stretch(8, 14).chars().toArray()) {
      String quoted = quoted(Character.toString(base));
      regex.append(
          random.nextInt(3) == 0 ? "[" + quoted + "ACGT".charAt(random.nextInt(4)) + "]" : quoted);
    }
    return new DrawnQuery(Kind.REGEX, regex.toString(), List.of());
  }

  /** Two texts near each other, a text and the rest of its word, or either of two texts. */
  private DrawnQuery regex(int form) {
    if (form == 0) {
      String line = stretch(20, 28);
      String first = line.substring(0, wide ? 3 : 6);
      String last = line.substring(line.length() - first.length());
      return new DrawnQuery(
          Kind.REGEX, quoted(first) + ".{0,20}" + quoted(last), List.of(List.of(first, last)));
    }
    String first = stretch(6, 10);
    String second = stretch(6, 10);
    return form == 1
        ? new DrawnQuery(Kind.REGEX, quoted(first) + "\\w*", List.of(List.of(first)))
        : new DrawnQuery(
            Kind.REGEX,
            "(" + quoted(first) + "|" + quoted(second) + ").",
            List.of(List.of(first), List.of(second)));
  }

  /** Escaped in a way that the JDK, ripgrep and Lucene all read alike. */
  private static String quoted(String literal) {
    return literal.replaceAll("[\\\\.+*?()|\\[\\]{}^$#&~\"@]", "\\\\$0");
  }

  private String misspelt() {
    StringBuilder drawn = new StringBuilder(stretch(8, 16));
    int at = random.nextInt(drawn.length());
    return drawn.replace(at, at + 1, exactly(1)).toString();
  }

  private boolean isCommon(String drawn) {
    int needed = Math.max(2, text.length() / COMMON_GAP);
    return count(drawn, needed) == needed;
  }

  private int count(String drawn, int limit) {
    int count = 0;
    for (int at = text.indexOf(drawn); at >= 0 && count < limit; at = text.indexOf(drawn, at + 1)) {
      count++;
    }
    return count;
  }

  private String stretch(int shortest, int longest) {
    int length = shortest + random.nextInt(longest - shortest + 1);
    return exactly(wide ? length / 2 : length);
  }

  /**
   * A stretch from a random place: within a line, at least half letters, and a letter at each end.
   */
  private String exactly(int length) {
    while (true) {
      int from = random.nextInt(text.length() - length);
      String drawn = text.substring(from, from + length);
      if (isLetter(drawn.charAt(0))
          && isLetter(drawn.charAt(length - 1))
          && drawn.chars().filter(this::isLetter).count() * 2 >= length
          && drawn
              .chars()
              .noneMatch(c -> c < ' ' || c == '<' || c == '>' || Character.isSurrogate((char) c))) {
        return drawn;
      }
    }
  }

  private boolean isLetter(int c) {
    return Character.UnicodeScript.of(c) == script;
  }

  private static String drawUntil(Supplier<String> draw, Predicate<String> wanted) {
    String drawn = draw.get();
    for (int i = 0; i < MAX_DRAWS && !wanted.test(drawn); i++) {
      drawn = draw.get();
    }
    return drawn;
  }
}
