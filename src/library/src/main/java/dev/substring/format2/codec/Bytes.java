package dev.substring.format2.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Writes words and bits into byte arrays, lowest first. An array needs eight bytes to spare. */
final class Bytes {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Bytes() {}

  static void putWord(byte[] bytes, int at, long word) {
    LONGS.set(bytes, at, word);
  }

  /**
   * Writes the low {@code bits} bits of each of {@code values[from, to)}, starting at the bit index
   * {@code firstBit}. Earlier bits of the first byte are kept.
   */
  static void pack(byte[] bytes, int firstBit, int[] values, int from, int to, int bits) {
    long mask = (1L << bits) - 1;
    int at = firstBit >>> 3;
    int filled = firstBit & 7;
    long pending = bytes[at] & ((1 << filled) - 1);
    for (int i = from; i < to; i++) {
      pending |= (values[i] & mask) << filled;
      filled += bits;
      putWord(bytes, at, pending);
      at += filled >>> 3;
      pending >>>= filled & ~7;
      filled &= 7;
    }
  }
}
