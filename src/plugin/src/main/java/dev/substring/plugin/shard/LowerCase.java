package dev.substring.plugin.shard;

import java.util.BitSet;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What the hosts' {@code lowercase} normalizer does: it asks the running JDK, for each code point.
 * That is not case folding. {@code İ} becomes {@code i}, and {@code ς} stays apart from {@code σ}.
 */
public final class LowerCase {
  /** For a code point, the others that become it. */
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

  /** All the code points that become this one. A capital has none. */
  public static String origins(int codePoint) {
    return Character.toLowerCase(codePoint) != codePoint
        ? ""
        : Character.toString(codePoint) + CAPITALS.getOrDefault(codePoint, "");
  }

  /** All the code points that become one in a set. */
  public static BitSet origins(BitSet set) {
    BitSet origins = (BitSet) set.clone();
    CAPITALS.forEach(
        (lower, capitals) ->
            capitals.codePoints().forEach(capital -> origins.set(capital, set.get(lower))));
    return origins;
  }
}
