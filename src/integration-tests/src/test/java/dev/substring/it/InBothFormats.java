package dev.substring.it;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests that run once in each index format, on the same cluster. Each run starts with no index, so
 * a subclass makes those that its tests share in a {@link BeforeParameterizedClassInvocation}.
 */
@ParameterizedClass(name = "format {0}")
@MethodSource("formats")
abstract class InBothFormats {
  private static int current;

  @Parameter int format;

  static List<Integer> formats() {
    return Stream.of(2, 1).filter(format -> !Boolean.getBoolean("skip.format" + format)).toList();
  }

  @BeforeParameterizedClassInvocation
  static void chooseFormat(int format) {
    current = format;
  }

  @AfterParameterizedClassInvocation
  static void deleteIndices() {
    current = 0;
    Rest.ok("DELETE *,-.*", null);
  }

  /** Whether new indices get the codec. */
  static boolean packed() {
    return current == 2;
  }

  /** False outside these tests too, where an index has the defaults. */
  static boolean optsOut() {
    return current == 1;
  }

  /** So many rounds in the first format, and a fifth as many in the other. */
  static int rounds(int full) {
    return current == formats().get(0) ? full : (full + 4) / 5;
  }
}
