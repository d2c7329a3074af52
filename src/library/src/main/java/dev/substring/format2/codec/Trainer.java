package dev.substring.format2.codec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a dictionary for a text. Each round encodes a sample, and counts the tokens and the pairs
 * of neighbours in it. The commonest of both are the next round's tokens, so tokens grow from
 * single bytes to eight in a few rounds, and those that others have replaced drop out.
 */
final class Trainer {
  /**
   * Each round reads the sample's size divided by its number here. Early rounds find short tokens,
   * which show in little text.
   */
  private static final int[] ROUND_SHARES = {16, 16, 8, 8, 4, 4, 2, 2, 1};

  /** The sample is a 24th of the text, within these bounds. Training takes time in proportion. */
  private static final int SAMPLE_SHARE = 24;

  private static final int MIN_SAMPLE_BYTES = 32 << 10;
  private static final int MAX_SAMPLE_BYTES = 1 << 20;

  /** The sample is stretches of this length, spread evenly over the text. */
  private static final int STRETCH = 256;

  private final byte[] text;
  private final int from;
  private final int length;
  private final Encoder.Codes stretch = new Encoder.Codes(STRETCH);

  /** Open addressing. A key is a token's bytes, with its length beside it; 0 is an empty slot. */
  private final long[] tokens;

  private final byte[] lengths;
  private final int[] counts;

  private Trainer(byte[] text, int from, int to, int sampleBytes) {
    this.text = text;
    this.from = from;
    this.length = to - from;
    tokens = new long[Math.min(1 << 16, Integer.highestOneBit(sampleBytes) / 2)];
    lengths = new byte[tokens.length];
    counts = new int[tokens.length];
  }

  /** An encoder for {@code text[from, to)}, or null if it would not make that smaller. */
  static @Nullable Encoder train(byte[] text, int from, int to) {
    int sampleBytes =
        Math.max(MIN_SAMPLE_BYTES, Math.min(MAX_SAMPLE_BYTES, (to - from) / SAMPLE_SHARE));
    Trainer trainer = new Trainer(text, from, to, sampleBytes);
    Encoder encoder = new Encoder();
    double bytesPerCode = 1;
    for (int share : ROUND_SHARES) {
      bytesPerCode = trainer.count(encoder, Math.min(sampleBytes / share, to - from));
      encoder = trainer.choose();
    }
    return bytesPerCode * Byte.SIZE > Dictionary.CODE_BITS ? encoder : null;
  }

  /**
   * Counts the tokens, and the pairs of adjacent tokens, in a sample. Returns how many bytes a code
   * stood for on average.
   */
  private double count(Encoder encoder, int sampleBytes) {
    Arrays.fill(lengths, (byte) 0);
    Arrays.fill(counts, 0);
    Dictionary known = encoder.dictionary;
    int[] uses = new int[Dictionary.MAX_TOKENS];
    int stretches = Math.max(1, sampleBytes / STRETCH);
    long bytes = 0;
    long total = 0;
    for (int i = 0; i < stretches; i++) {
      int start = (int) ((long) length * i / stretches);
      int end = Math.min(length, start + STRETCH);
      encoder.encode(text, from + start, from + end, stretch);
      int[] codes = stretch.values;
      int count = stretch.count;
      for (int j = 0; j < count; j++) {
        int code = codes[j];
        uses[code]++;
        int joined =
            j + 1 < count ? known.lengths[code] + known.lengths[codes[j + 1]] : Integer.MAX_VALUE;
        if (joined <= Long.BYTES) {
          add(
              known.tokens[code] | known.tokens[codes[j + 1]] << (8 * known.lengths[code]),
              joined,
              1);
        }
      }
      bytes += end - start;
      total += count;
    }
    for (int code = Dictionary.FIXED_TOKENS; code < known.size; code++) {
      add(known.tokens[code], known.lengths[code], uses[code]);
    }
    return (double) bytes / total;
  }

  /**
   * Adds to a token's count. If the token is in none of its four slots, it replaces the slot with
   * the lowest count, unless that count is higher than its own.
   */
  private void add(long token, int tokenLength, int count) {
    int first = (int) (((token + tokenLength) * 0x9E3779B97F4A7C15L) >>> 40) & (tokens.length - 4);
    int least = first;
    for (int slot = first; slot < first + 4; slot++) {
      if (tokens[slot] == token && lengths[slot] == tokenLength) {
        counts[slot] += count;
        return;
      }
      least = counts[slot] < counts[least] ? slot : least;
    }
    if (counts[least] <= count) {
      tokens[least] = token;
      lengths[least] = (byte) tokenLength;
      counts[least] = count;
    }
  }

  private Encoder choose() {
    long[] ranked = new long[tokens.length];
    int found = 0;
    for (int slot = 0; slot < tokens.length; slot++) {
      if (counts[slot] > 1) {
        ranked[found++] = ((long) -counts[slot] * lengths[slot]) << 32 | slot;
      }
    }
    Arrays.sort(ranked, 0, found);
    Encoder encoder = new Encoder();
    int chosen = 0;
    for (int i = 0; i < found && Dictionary.FIXED_TOKENS + chosen < Dictionary.MAX_TOKENS; i++) {
      if (encoder.reserve(tokens[(int) ranked[i]], lengths[(int) ranked[i]])) {
        ranked[chosen++] = ranked[i];
      }
    }
    for (int tokenLength = 2; tokenLength <= Long.BYTES; tokenLength++) {
      for (int i = 0; i < chosen; i++) {
        if (lengths[(int) ranked[i]] == tokenLength) {
          encoder.add(tokens[(int) ranked[i]], tokenLength);
        }
      }
    }
    return encoder;
  }
}
