package dev.substring.search;

import dev.substring.automaton.Program;
import dev.substring.text.Block;
import dev.substring.text.Finder;
import dev.substring.text.Location;
import dev.substring.text.Locator;
import dev.substring.text.SizedText;
import dev.substring.text.Text;
import dev.substring.unicode.Unicode;
import dev.substring.unicode.Utf8;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.search.Explanation;
import org.jspecify.annotations.Nullable;

/**
 * Ranks hits by their best match: by its typos, then by its place in its value, and then by that
 * value's length. The first two make a <i>tier</i>, and the tiers share the scores below 1 evenly.
 */
final class FitRanking implements Ranking {
  /** Where a match lies in its value, from the worst to the best. */
  private enum Place {
    ELSEWHERE("is inside a word"),
    WORD_START("starts a word"),
    VALUE_START("starts a value"),
    WHOLE_VALUE("is a whole value");

    final String description;

    Place(String description) {
      this.description = description;
    }
  }

  private static final Place[] PLACES = Place.values();

  /** More than the logarithm of any length. */
  private static final double LOG_RANGE = 21;

  private final int maxTypos;

  /** The tier of the best match. */
  private int tier;

  private int length;

  /** The value that was measured last: the byte offset of its terminator, and its length. */
  private long valueEnd;

  private int valueLength;

  /**
   * Only for a text of several blocks: a locator that only moves forward. {@link #last} is then the
   * location of the text's end.
   */
  private @Nullable Locator locator;

  private final Location last = new Location();

  /** The most UTF-16 units in an ASCII match, and the most bytes in any match. */
  private final int maxAsciiMatch;

  private final int maxMatchBytes;

  /**
   * The greatest length at which a value still reaches the minimum score: if a match starts the
   * value, and if a match is the whole value.
   */
  private int longestStarted = Integer.MAX_VALUE;

  private int longestWhole = Integer.MAX_VALUE;

  FitRanking(List<Program> parts, int maxTypos) {
    this.maxTypos = maxTypos;
    int bytes = 0;
    int units = 0;
    for (Program part : parts) {
      bytes = Math.max(bytes, part.isLoose() ? Integer.MAX_VALUE : part.maxBytes());
      units = Math.max(units, part.isLoose() ? Integer.MAX_VALUE : part.reach().maxLength());
    }
    maxMatchBytes = bytes;
    maxAsciiMatch = units;
  }

  @Override
  public void want(float minScore, float boost) {
    longestStarted = longestWanted(tierOf(0, Place.VALUE_START), minScore, boost);
    longestWhole = longestWanted(tierOf(0, Place.WHOLE_VALUE), minScore, boost);
  }

  @Override
  public int longestWanted() {
    int longestMatch = maxMatchBytes == Integer.MAX_VALUE ? maxMatchBytes : maxAsciiMatch;
    return Math.max(longestStarted, Math.min(longestWhole, longestMatch));
  }

  /** The greatest value length that reaches {@code minScore} in a tier, or -1 if none does. */
  private int longestWanted(int someTier, float minScore, float boost) {
    if (boost * score(someTier, Text.MAX_BYTES) >= minScore) {
      return Integer.MAX_VALUE;
    }
    int longest = -1;
    for (int step = Text.MAX_BYTES >> 1; step > 0; step >>= 1) {
      longest += boost * score(someTier, longest + step) >= minScore ? step : 0;
    }
    return longest;
  }

  /**
   * Once the top hits all have a match at the start of a value, most texts are too long to compete.
   */
  @Override
  public boolean isWanted(SizedText text) throws IOException {
    if (longestStarted == Integer.MAX_VALUE || text.isEmpty()) {
      return true;
    }
    Block block = text.blockAt(0);
    for (int from = block.from, to; block.last && from < block.to; from = to + 1) {
      to = block.nextBreak(from, false);
      int units = Utf8.utf16Length(block.bytes, from, to);
      boolean mayBeWhole = units == to - from ? units <= maxAsciiMatch : to - from <= maxMatchBytes;
      if (units <= (mayBeWhole ? longestWhole : longestStarted)) {
        return true;
      }
    }
    return !block.last;
  }

  @SuppressWarnings("EnumOrdinal") // A place's ordinal is its rank.
  private int tierOf(int typos, Place place) {
    return (maxTypos - typos) * PLACES.length + place.ordinal();
  }

  @Override
  public boolean read(Finder search, SizedText text) throws IOException {
    tier = -1;
    valueEnd = -1;
    locator = null;
    while (search.next()) {
      int own = tierOf(search.typos(), place(search, text));
      if (own >= tier) {
        if (search.start() > valueEnd) {
          measureValue(text, search.start());
        }
        length = own > tier ? valueLength : Math.min(length, valueLength);
        tier = own;
      }
    }
    return tier >= 0;
  }

  private static Place place(Finder match, SizedText text) throws IOException {
    int before = text.codePointBefore(match.start());
    if (before == Utf8.EDGE) {
      return text.codePointAt(match.end()) == Utf8.EDGE ? Place.WHOLE_VALUE : Place.VALUE_START;
    }
    return (before < 0x80 ? Unicode.ASCII_WORD : Unicode.WORD).contains(before)
        ? Place.ELSEWHERE
        : Place.WORD_START;
  }

  /**
   * Sets {@link #valueEnd} and {@link #valueLength} for the value that holds a byte offset. In a
   * text of several blocks it reads only from there to the value's end, and not even that for the
   * last value.
   */
  private void measureValue(SizedText text, long at) throws IOException {
    Block block = text.blockAt(at);
    if (block.start == 0 && block.last) {
      int from = block.afterLastBreak(block.from, block.index(at), false);
      int to = block.nextBreak(block.index(at), false);
      valueEnd = block.byteOffset(to);
      valueLength = Utf8.utf16Length(block.bytes, from, to);
      return;
    }
    if (locator == null) {
      last.set(new Locator(text).at(text.byteLength() - 1L));
      locator = new Locator(text);
    }
    if (locator.at(at).value == last.value) {
      valueEnd = text.byteLength() - 1L;
      valueLength = (int) last.offset;
      return;
    }
    valueEnd = at;
    do {
      block = text.blockAt(valueEnd);
      valueEnd = block.byteOffset(block.nextBreak(block.index(valueEnd), false));
    } while (!block.holds(valueEnd));
    valueLength = (int) locator.at(valueEnd).offset;
  }

  private static double shortness(int length) {
    return 1 - Math.log(2.0 + length) / LOG_RANGE;
  }

  private float score(int someTier, int someLength) {
    return (float) ((someTier + shortness(someLength)) / ((maxTypos + 1) * PLACES.length));
  }

  @Override
  public float score() {
    return score(tier, length);
  }

  @Override
  public Explanation explain() {
    int place = tier % PLACES.length;
    return Explanation.match(
        score(),
        "fit, computed as (4 * (allowed - typos) + place + shortness) / (4 * (allowed + 1)) from:",
        Explanation.match(maxTypos, "typos allowed"),
        Explanation.match(maxTypos - tier / PLACES.length, "typos in the best match"),
        Explanation.match(place, "place: that match " + PLACES[place].description),
        Explanation.match(
            (float) shortness(length),
            "shortness, computed as 1 - ln(2 + length) / 21 from:",
            Explanation.match(length, "length of its value in UTF-16 units")));
  }
}
