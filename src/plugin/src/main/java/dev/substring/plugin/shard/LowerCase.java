package dev.substring.plugin.shard;

import java.util.BitSet;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Lower-cases as the hosts' {@code lowercase} normalizer does: by the running JDK, one code point
 * at a time. That is not case folding. {@code İ} becomes {@code i}, and {@code ς} stays apart from
 * {@code σ}.
 */
public final class LowerCase {
  /** For each code point, the other code points that lower-case to it. */
  private static final Map<Integer, String> CAPITALS =
      IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
          .filter(codePoint -> Character.toLowerCase(codePoint) != codePoint)
          .boxed()
          .collect(Collectors.toMap(Character::toLowerCase, Character::toString, String::concat));

  private LowerCase() {}

  static String of(String text) {
    StringBuilder lower = new StringBuilder(text.length());
    text.codePoints().forEach(codePoint -> lower.appendCodePoint(Character.toLowerCase(codePoint)));
    return lower.toString();
  }

  /** All the code points that lower-case to this one. A capital has none. */
  public static String origins(int codePoint) {
    return Character.toLowerCase(codePoint) != codePoint
        ? ""
        : Character.toString(codePoint) + CAPITALS.getOrDefault(codePoint, "");
  }

  /** All the code points that lower-case to a member of the set. */
  public static BitSet origins(BitSet set) {
    BitSet origins = (BitSet) set.clone();
    CAPITALS.forEach(
        (lower, capitals) ->
            capitals.codePoints().forEach(capital -> origins.set(capital, set.get(lower))));
    return origins;
  }
}
