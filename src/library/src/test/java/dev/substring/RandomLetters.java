package dev.substring;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * Random literals for loose text, typos and folding, and texts with what those options pass over.
 */
record RandomLetters(LetterOracle oracle, List<String> literals) {
  private static final String[] TYPESETTING = {
    " ",
    " ",
    " ",
    " ",
    "\n",
    ", ",
    "’",
    "\u00A0",
    "-",
    "-\n",
    "-\r\n  ",
    "\u2011\r",
    "\u00AD\n",
    "-\n\n",
    "\u00AD",
    "\u200B",
    "\uFE0F",
    "\uDB40\uDC41",
    "f",
    "fi",
    "ffi",
    "ﬁ",
    "ﬀ",
    "ﬃ",
    "ﬆ",
    "st",
    "京\n都",
    "京都",
    "。\r\n",
    "+",
    "_",
    "\u1112\u1161\u11AB",
    "하\u11AB",
    "한",
    "\u212B",
    "Å",
    "A\u030A",
    "\u0958",
    "\u0915\u093C",
    " ".repeat(40),
    "\u00AD".repeat(30),
    "-\n".repeat(20),
  };

  /** Spellings that fold alike, or nearly so. */
  private static final List<String> RESPELLINGS =
      List.of(
          "ß ss ẞ s",
          "' ’ ‘ ʼ ʼʼʼʼ ＇",
          "\" „ “ - \u2010 \u00A0 \u202F \u2007",
          "ı i İ I ĳ",
          "ł l Ł ŀ",
          "ø o ǿ œ oe",
          "đ d ð þ th",
          "æ ae ǽ",
          "Ａ ａ Ｂ ｃ １",
          "， , （ \u3000 －\n",
          "パ ハ バ ハ\u309A ﾊﾟ ﾊ ﾞ ﾝ\n",
          "क का ा \u093C \u0929 न",
          "ก กิ ่ ั",
          "ك كِ ـ ــــــــ ا أ",
          "ש שָׁ \uFB2C",
          "ᾳ α ΐ ι",
          "≠ = \u0338",
          "ொ ெ ா",
          "ǆ dz ﬃ",
          "և ե",
          "ـ".repeat(40),
          "ा".repeat(40));

  /** The values, with a few kinds of typesetting strewn in. */
  static List<String> typeset(RandomText texts, List<String> values) {
    Random random = texts.random;
    List<String> kinds = new ArrayList<>();
    random
        .ints(1 + random.nextInt(6), 0, TYPESETTING.length)
        .forEach(i -> kinds.add(TYPESETTING[i]));
    random
        .ints(random.nextInt(3), 0, RESPELLINGS.size())
        .forEach(i -> kinds.addAll(List.of(RESPELLINGS.get(i).split(" ", -1))));
    int rarity = 2 << random.nextInt(6);
    List<String> typeset = new ArrayList<>();
    for (String value : values) {
      StringBuilder text = new StringBuilder();
      for (int c : value.codePoints().toArray()) {
        text.append(random.nextInt(rarity) == 0 ? kinds.get(random.nextInt(kinds.size())) : "");
        text.appendCodePoint(c);
      }
      typeset.add(text.toString());
    }
    return typeset;
  }

  /** Stretches of the values as someone would type them. */
  static RandomLetters of(RandomText texts, List<String> values) {
    return of(texts, values, 0);
  }

  /** The same with so many further literals. */
  static RandomLetters of(RandomText texts, List<String> values, int more) {
    Random random = texts.random;
    int typos = random.nextInt(5) < 2 ? -1 : random.nextInt(random.nextInt(4) == 0 ? 9 : 3);
    boolean folds = random.nextInt(5) < 2;
    Oracle any = texts.options();
    LetterOracle oracle =
        new LetterOracle(
            new Oracle(
                any.ignoreCase(),
                any.ignoreAccents(),
                any.wholeWords(),
                any.overlapping() && typos < 0),
            (typos < 0 && !folds) || random.nextBoolean(),
            random.nextInt(3) == 0,
            folds,
            typos);
    List<String> literals = new ArrayList<>();
    for (int i = more + (random.nextBoolean() ? 1 : 1 + random.nextInt(5)); i > 0; i--) {
      String literal = "";
      int tooFew = Math.max(more > 0 ? 6 : 0, 2 * typos);
      for (int tries = 0; oracle.typed(literal).size() <= tooFew; tries++) {
        literal = (tries < 20 ? "" : literal + "a") + retyped(texts, texts.literal(values, any));
      }
      literals.add(literal);
    }
    return new RandomLetters(oracle, literals);
  }

  private static String retyped(RandomText texts, String literal) {
    return switch (texts.random.nextInt(7)) {
      case 6 -> FoldOracle.fold(literal);
      case 0, 1 -> literal.replaceAll("[-\u2011\u00AD][\r\n]+ *|\u00AD|\n", "");
      case 2 -> Normalizer.normalize(literal, Normalizer.Form.NFKC).replaceAll("[\\s\\p{P}]+", " ");
      case 3 ->
          literal
              .codePoints()
              .filter(c -> texts.random.nextInt(12) > 0)
              .mapToObj(Character::toString)
              .collect(Collectors.joining());
      default -> literal;
    };
  }

  SubstringPattern pattern() {
    return oracle.pattern(literals);
  }

  List<Match> matches(List<String> values) {
    return oracle.hits(literals, values).stream().map(LetterOracle.Hit::match).toList();
  }
}
