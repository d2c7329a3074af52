package dev.substring.format2.codec;

import dev.substring.unicode.Utf8;
import java.io.IOException;
import org.apache.lucene.store.DataInput;
import org.apache.lucene.store.DataOutput;

/**
 * Up to 4,096 <i>tokens</i> of up to eight bytes, each known by a code of 12 bits. The first 256
 * are the single bytes, and the next is empty. Decoding a token is one load and one store.
 */
final class Dictionary {
  static final int CODE_BITS = 12;
  static final int MAX_TOKENS = 1 << CODE_BITS;

  /** The code of the empty token, which fills a page up to whole bytes. */
  static final int EMPTY = 256;

  /** The tokens that every dictionary has, and that are therefore not stored. */
  static final int FIXED_TOKENS = EMPTY + 1;

  /** Decoding writes up to so many bytes more than it is asked for, and reads fewer than that. */
  static final int SLACK = 5 * Long.BYTES;

  /** A token's first byte is in the lowest bits, and the bits after its last are zero. */
  final long[] tokens = new long[MAX_TOKENS];

  final byte[] lengths = new byte[MAX_TOKENS];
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

  void write(DataOutput out) throws IOException {
    for (int code = FIXED_TOKENS; code < size; code++) {
      out.writeLong(tokens[code]);
    }
    out.writeBytes(lengths, FIXED_TOKENS, size - FIXED_TOKENS);
  }

  /** Decodes codes from the start of one array until another has at least so many bytes. */
  void decode(byte[] codes, byte[] text, int wanted) {
    long[] tokens = this.tokens;
    byte[] lengths = this.lengths;
    for (int in = 0, out = 0; out < wanted; in += 6) {
      long four = Utf8.word(codes, in);
      int a = (int) four & (MAX_TOKENS - 1);
      int b = (int) (four >>> CODE_BITS) & (MAX_TOKENS - 1);
      int c = (int) (four >>> (2 * CODE_BITS)) & (MAX_TOKENS - 1);
      int d = (int) (four >>> (3 * CODE_BITS)) & (MAX_TOKENS - 1);
      Bytes.putWord(text, out, tokens[a]);
      out += lengths[a];
      Bytes.putWord(text, out, tokens[b]);
      out += lengths[b];
      Bytes.putWord(text, out, tokens[c]);
      out += lengths[c];
      Bytes.putWord(text, out, tokens[d]);
      out += lengths[d];
    }
  }
}
