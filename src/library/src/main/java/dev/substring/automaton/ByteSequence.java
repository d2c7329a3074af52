package dev.substring.automaton;

import dev.substring.unicode.CodePointSet;
import dev.substring.unicode.Utf8;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A literal as a sequence of byte sets, one for each byte of a match. It is exact in any text
 * without the literal's <i>strays</i>: the longer variants of its ASCII letters, such as the Kelvin
 * sign for k.
 */
public final class ByteSequence {
  private final long[] places = new long[256];
  private int length;

  /** The first two bytes of each stray, the first of them lower. */
  private int[] strays = {};

  private ByteSequence() {}

  /**
   * The sequence for a literal's letters. Null if they take over 64 bytes, or if the variants of a
   * letter differ before their last byte: bytes of different variants could then combine into a
   * false match.
   */
  public static @Nullable ByteSequence of(List<CodePointSet> letters) {
    ByteSequence sequence = new ByteSequence();
    for (CodePointSet letter : letters) {
      int first = letter.first(0);
      int count = Utf8.encodedLength(first);
      if (sequence.length + count > Long.SIZE
          || (count > 1 && first >> 6 != letter.last(letter.rangeCount() - 1) >> 6)) {
        return null;
      }
      for (int variant : letter.members()) {
        sequence.add(variant, count);
      }
      sequence.length += count;
    }
    return sequence;
  }

  private void add(int variant, int count) {
    byte[] bytes = new byte[4];
    Utf8.encode(variant, bytes, 0);
    if (Utf8.encodedLength(variant) > count) {
      strays = Arrays.copyOf(strays, strays.length + 1);
      strays[strays.length - 1] = (bytes[0] & 0xFF) | (bytes[1] & 0xFF) << Byte.SIZE;
      return;
    }
    for (int i = 0; i < count; i++) {
      places[bytes[i] & 0xFF] |= Long.MIN_VALUE >>> (length + i);
    }
  }

  public int length() {
    return length;
  }

  /**
   * A bit for each index in the sequence that accepts the byte {@code b}, from 0 to 255. Index 0 is
   * the highest bit.
   */
  public long places(int b) {
    return places[b];
  }

  /**
   * Whether a stray may start among the bytes packed in a long, with the first byte lowest and
   * zeros after the last.
   */
  public boolean mayStartStray(long bytes) {
    for (int stray : strays) {
      for (long rest = bytes; (rest & Utf8.HIGH_BITS) != 0; rest >>>= Byte.SIZE) {
        if ((char) rest == stray || rest == (stray & 0xFF)) {
          return true;
        }
      }
    }
    return false;
  }
}
