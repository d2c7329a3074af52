package dev.substring.format2.codec;

import dev.substring.unicode.Utf8;
import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * Up to 4,096 <i>tokens</i> of up to eight bytes, each known by a code of 12 bits. The first 256
 * are the single bytes, and the next is empty. Decoding a token is one load and one store.
 */
public final class Dictionary {
  public static final int CODE_BITS = 12;
  public static final int MAX_TOKENS = 1 << CODE_BITS;

  /** The code of the empty token, which fills a page up to whole bytes. */
  static final int EMPTY = 256;

  /** The tokens that every dictionary has, and that are therefore not stored. */
  static final int FIXED_TOKENS = EMPTY + 1;

  /**
   * Decoding may write up to this many bytes more than it is asked for, and reads fewer than this
   * many past its codes.
   */
  static final int SLACK = 5 * Long.BYTES;

  /** The fixed tokens alone. Text that is stored as it is can be read as their codes. */
  public static final Dictionary BYTES = new Dictionary();

  /** A token's first byte is in the lowest bits, and the bits after its last are zero. */
  public final long[] tokens = new long[MAX_TOKENS];

  public final byte[] lengths = new byte[MAX_TOKENS];
  int size = FIXED_TOKENS;

  Dictionary() {
    for (int b = 0; b < EMPTY; b++) {
      tokens[b] = b;
      lengths[b] = 1;
    }
  }

  static Dictionary read(DataInput in, int size) throws IOException {
    Dictionary dictionary = new Dictionary();
    dictionary.size = size;
    in.readLongs(dictionary.tokens, FIXED_TOKENS, size - FIXED_TOKENS);
    in.readBytes(dictionary.lengths, FIXED_TOKENS, size - FIXED_TOKENS);
    return dictionary;
  }

  boolean isSound() {
    int misfits = 0;
    for (int code = FIXED_TOKENS; code < size; code++) {
      misfits |= (lengths[code] - 1) & -Long.BYTES;
    }
    return misfits == 0;
  }

  void write(DataOutput out) throws IOException {
    for (int code = FIXED_TOKENS; code < size; code++) {
      out.writeLong(tokens[code]);
    }
    out.writeBytes(lengths, FIXED_TOKENS, size - FIXED_TOKENS);
  }

  /**
   * Skips the groups of four codes whose text ends by the index {@code wanted}.
   *
   * @param in the index of the first code in {@code codes}
   * @param out the index where that code's text starts
   * @return {@code in << 32 | out} for the next code
   */
  long skip(byte[] codes, int in, int out, int wanted) {
    for (; ; in += 6) {
      long four = Utf8.word(codes, in);
      int next = out;
      for (int i = 0; i < 4; i++, four >>>= CODE_BITS) {
        next += lengths[(int) four & (lengths.length - 1)];
      }
      if (next > wanted) {
        return (long) in << Integer.SIZE | out;
      }
      out = next;
    }
  }

  /**
   * Decodes groups of four codes, at least up to the index {@code wanted}. The arguments and the
   * result are as in {@link #skip}.
   */
  long decode(byte[] codes, int in, byte[] text, int out, int wanted) {
    long[] tokens = this.tokens;
    byte[] lengths = this.lengths;
    long four = Utf8.word(codes, in);
    // The lengths are loaded before the stores, or each load would wait for the stores' addresses.
    // A fixed end, and a mask made from an array's own length, spare the JIT compiler some bounds
    // checks.
    for (int end = codes.length - 2 * Long.BYTES; in < end && out < wanted; in += 6) {
      int mask = lengths.length - 1;
      int a = (int) four & mask;
      int b = (int) (four >>> CODE_BITS) & mask;
      int c = (int) (four >>> (2 * CODE_BITS)) & mask;
      int d = (int) (four >>> (3 * CODE_BITS)) & mask;
      four = Utf8.word(codes, in + 6);
      int second = out + lengths[a];
      int third = second + lengths[b];
      int fourth = third + lengths[c];
      int next = fourth + lengths[d];
      Bytes.putWord(text, out, tokens[a]);
      Bytes.putWord(text, second, tokens[b]);
      Bytes.putWord(text, third, tokens[c]);
      Bytes.putWord(text, fourth, tokens[d]);
      out = next;
    }
    return (long) in << Integer.SIZE | out;
  }
}
