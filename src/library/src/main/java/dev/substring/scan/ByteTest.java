package dev.substring.scan;

/**
 * A test that passes at an index in the text when the byte {@code offset} further on, under {@code
 * mask}, equals {@code value}. Both are unsigned. A mask lets one test cover both cases of a
 * letter.
 *
 * @param chance a guess at how often it passes in ordinary text
 */
record ByteTest(int offset, int mask, int value, double chance) {
  boolean sameAs(ByteTest other) {
    return offset == other.offset && mask == other.mask && value == other.value;
  }
}
