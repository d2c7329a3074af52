package dev.substring.scan;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Tests a vector of places at a time. {@link ScanLoop} loads it by name. */
final class VectorLoop extends ScanLoop {
  /** 512 bits gain a little over a long text, but lose in the short bursts that pages need. */
  private static final VectorSpecies<Byte> SPECIES =
      ByteVector.SPECIES_PREFERRED.length() > 32
          ? ByteVector.SPECIES_256
          : ByteVector.SPECIES_PREFERRED;

  private static final int LANES = SPECIES.length();

  VectorLoop() {
    if (LANES < 16) {
      throw new UnsupportedOperationException("vectors of " + LANES + " bytes gain nothing");
    }
  }

  @Override
  int find(Probe probe, byte[] bytes, int from, int to, int expectedGap) {
    int vectorsEnd = Math.min(to, bytes.length - probe.span - LANES + 2);
    int at = from;
    while (at < vectorsEnd) {
      at = nextPlace(probe, bytes, at, vectorsEnd);
      if (at < vectorsEnd) {
        if (probe.passes(bytes, at)) {
          return at;
        }
        at++;
      }
    }
    return at >= to ? to : PlainLoop.findInWords(probe, bytes, at, to);
  }

  /**
   * The first index where the three rarest tests pass. If there is none before {@code to}, the
   * result is {@code to} or more, and they pass nowhere before it.
   */
  private static int nextPlace(Probe probe, byte[] bytes, int from, int to) {
    int offset0 = probe.offsets[0];
    int offset1 = probe.offsets[1];
    int offset2 = probe.offsets[2];
    byte mask0 = probe.masks[0];
    byte mask1 = probe.masks[1];
    byte mask2 = probe.masks[2];
    byte value0 = probe.values[0];
    byte value1 = probe.values[1];
    byte value2 = probe.values[2];
    int at = from;
    for (; at < to; at += LANES) {
      VectorMask<Byte> passing =
          ByteVector.fromArray(SPECIES, bytes, at + offset0)
              .and(mask0)
              .eq(value0)
              .and(ByteVector.fromArray(SPECIES, bytes, at + offset1).and(mask1).eq(value1))
              .and(ByteVector.fromArray(SPECIES, bytes, at + offset2).and(mask2).eq(value2));
      if (passing.anyTrue()) {
        return at + passing.firstTrue();
      }
    }
    return at;
  }

  @Override
  public String toString() {
    return "vector";
  }
}
