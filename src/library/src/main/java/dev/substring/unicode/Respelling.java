package dev.substring.unicode;

import java.util.Arrays;
import java.util.List;

/**
 * The {@link Unicode#key keys} that {@link Folded folding} spells with others, as it does ß, ł and
 * Ａ. An index finds all other folded text by the grams that it has anyway.
 *
 * <p>A few are so common in some language that indexing both spellings would cost too much. These
 * form <i>families</i>. Where a family is <i>spared</i>, a search looks up both spellings instead.
 * The families are part of format 2. A set of them is a number with a bit for each.
 */
public final class Respelling {
  /** Each of these keys is spelled with one of ASCII, which stands below it. */
  private static final List<String> FAMILIES = List.of("ı", "ł", "ø", "đð", "！（），：；？");

  private static final List<String> FAMILY_LETTERS = List.of("i", "l", "o", "dd", "!(),:;?");

  public static final int ALL_FAMILIES = (1 << FAMILIES.size()) - 1;

  private static final int FIRST = 'ß';
  private static final int TATWEEL = 0x640;

  /** A holder, so that plain ASCII unpacks no table. All the keys are in the basic plane. */
  private static final class Tables {
    /** For each key, 0 if it is not respelled; else its family's bit, or the one above them. */
    static final byte[] KINDS = new byte[0x10000];

    static final int[] KEYS = find();
    static final int[][] RESPELLED =
        Arrays.stream(KEYS).mapToObj(Respelling::keysOf).toArray(int[][]::new);

    private static int[] find() {
      CodePointSet.Builder keys = new CodePointSet.Builder().add(TATWEEL, TATWEEL);
      for (int c : Folded.Tables.SPELLINGS.keySet()) {
        int key = Unicode.key(c);
        if (!Unicode.isMark(c) && !Arrays.equals(keysOf(c), new int[] {key})) {
          keys.add(key, key);
        }
      }
      int[] all = keys.build().members();
      for (int key : all) {
        int family = 0;
        while (family < FAMILIES.size() && FAMILIES.get(family).indexOf(key) < 0) {
          family++;
        }
        KINDS[key] = (byte) (1 << family);
      }
      return all;
    }
  }

  private Respelling() {}

  /** All of them, rising. */
  public static int[] keys() {
    return Tables.KEYS.clone();
  }

  /** Whether a key is respelled, and is of no spared family. */
  public static boolean applies(int key, int spared) {
    return (kind(key) & ~spared) != 0;
  }

  /** The bit of a key's family, or 0. */
  public static int family(int key) {
    return kind(key) & ALL_FAMILIES;
  }

  private static int kind(int key) {
    return key < FIRST || key > 0xFFFF ? 0 : Tables.KINDS[key];
  }

  /** What one of the {@link #keys} is spelled with. The array must not be changed. */
  public static int[] respell(int key) {
    return Tables.RESPELLED[Arrays.binarySearch(Tables.KEYS, key)];
  }

  /** The keys of a code point's folded letters. */
  static int[] keysOf(int codePoint) {
    String spelling = Folded.indexedSpelling(codePoint);
    int[] keys = new int[spelling.length()];
    int count = 0;
    for (int at = 0, c; at < spelling.length(); at += Character.charCount(c)) {
      c = spelling.codePointAt(at);
      if (!Unicode.isMark(c)) {
        keys[count++] = Unicode.key(c);
      }
    }
    return Arrays.copyOf(keys, count);
  }

  /** Every code point that has a folded letter's key, or a spared one that stands for it. */
  public static CodePointSet sources(int letter, int spared) {
    CodePointSet sources = Folding.CASE_AND_ACCENTS.variants(letter);
    for (int family = 0; spared >> family != 0; family++) {
      String letters = (spared >> family & 1) == 0 ? "" : FAMILY_LETTERS.get(family);
      for (int i = 0; i < letters.length(); i++) {
        if (letters.charAt(i) == letter) {
          sources =
              sources.union(Folding.CASE_AND_ACCENTS.variants(FAMILIES.get(family).charAt(i)));
        }
      }
    }
    return sources;
  }
}
