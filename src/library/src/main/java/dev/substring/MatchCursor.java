package dev.substring;

import dev.substring.combine.Groups;
import dev.substring.highlight.PassageCutter;
import dev.substring.highlight.Range;
import dev.substring.highlight.Spans;
import dev.substring.source.Damage;
import dev.substring.syntax.PatternError;
import dev.substring.text.Finder;
import dev.substring.text.Location;
import dev.substring.text.Locator;
import dev.substring.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Steps through matches in order, and finds each only when it is asked for. Stop whenever you like;
 * there is nothing to close. Offsets, lines and text are worked out on demand, so counting is
 * cheap. Offsets are {@code long} because a stream may be longer than a string. Not thread-safe.
 */
public final class MatchCursor {
  private final Finder search;
  private final Groups groups;
  private final Locator locator;
  private final Damage damage;
  private boolean onMatch;

  private interface Reading<T> {
    T read() throws IOException;
  }

  MatchCursor(Finder search, Groups groups, Damage damage) {
    this.damage = damage;
    this.search = search;
    this.groups = groups;
    this.locator = new Locator(search.text());
  }

  /** Moves to the next match, and returns false if there is none. */
  public boolean next() throws IOException {
    groups.reset();
    try {
      onMatch = search.next();
      return onMatch;
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }

  /**
   * The current match. Throws {@link ArithmeticException} past the first 2<sup>31</sup> units of a
   * stream.
   */
  public Match match() throws IOException {
    return new Match(value(), Math.toIntExact(start()), Math.toIntExact(end()), pattern());
  }

  /** Which value holds the match, from 0. */
  public int value() throws IOException {
    return location().value;
  }

  /** The match's start, in UTF-16 units from the start of its value. */
  public long start() throws IOException {
    return location().offset;
  }

  /** The match's end, exclusive, in UTF-16 units from the start of its value. */
  public long end() throws IOException {
    long start = current().start();
    try {
      return locator.endOffset(start, search.end());
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }

  /**
   * As {@link #start()} for a {@link #group(int) group}, or -1 if the group is not in the match.
   */
  public long start(int group) throws IOException {
    return offset(checked(() -> groups.start(search, group)));
  }

  /** As {@link #end()} for a {@link #group(int) group}, or -1 if the group is not in the match. */
  public long end(int group) throws IOException {
    return offset(checked(() -> groups.end(search, group)));
  }

  private long offset(long at) throws IOException {
    return at < 0 ? -1 : start() + checked(() -> search.text().units(search.start(), at));
  }

  /** Which of several patterns matched, from 0. */
  public int pattern() {
    return current().pattern();
  }

  /** How many typos the match has: always 0 without {@link SubstringPattern#withTypos}. */
  public int typos() {
    return current().typos();
  }

  /** The line on which the match starts, from 1 in each value. LF, CRLF and CR each end a line. */
  public long line() throws IOException {
    return location().line + 1;
  }

  /** The column at which the match starts, from 1, in UTF-16 units. */
  public long column() throws IOException {
    return start() - location().lineStart + 1;
  }

  /** The matched text. */
  public String text() throws IOException {
    return checked(() -> search.text().string(search.start(), search.end()));
  }

  /**
   * The text of a group of the regex that matched, or null if the group took no part. Groups count
   * from 1 in each regex, by their opening parentheses, and group 0 is the match. A repeated group
   * has the text of its last repetition. Groups are computed only when asked for, in time linear in
   * the match.
   *
   * @throws IllegalArgumentException if none of the pattern's regexes has such a group
   */
  public @Nullable String group(int group) throws IOException {
    long start = checked(() -> groups.start(search, group));
    return start < 0 ? null : checked(() -> search.text().string(start, groups.end(search, group)));
  }

  /** As {@link #group(int)}, for {@code (?<name>…)}. A number, such as {@code "1"}, works too. */
  public @Nullable String group(String name) throws IOException {
    int group = checked(() -> groups.number(search, name));
    return group < 0 ? null : group(group);
  }

  /**
   * A passage around this match alone. In a stream, the passage reaches back 1 MiB at most.
   *
   * @param length the passage's approximate length, in UTF-16 units
   * @param contextLines how many more lines the passage may include on each side
   */
  public Passage passage(int length, int contextLines) throws IOException {
    Passage.checkSize(length, contextLines);
    Range match = new Range(current().start(), search.end());
    Location location = location();
    return checked(() -> passage(match, location, length, contextLines));
  }

  private Passage passage(Range match, Location location, int length, int contextLines)
      throws IOException {
    Text text = search.text();
    Passage line = contextLines == 0 ? Passage.asciiLine(text, match, location, length) : null;
    if (line != null) {
      return line;
    }
    PassageCutter cutter = new PassageCutter(text, Spans.of(List.of(match)), length, contextLines);
    return Passage.around(Objects.requireNonNull(cutter.next()), text, match.start(), location);
  }

  private Location location() throws IOException {
    long start = current().start();
    try {
      return locator.at(start);
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }

  /**
   * Runs a read of the current match. If the read fails because the index is damaged, throws {@code
   * CorruptIndexException} instead.
   */
  private <T> T checked(Reading<T> reading) throws IOException {
    current();
    try {
      return reading.read();
    } catch (PatternError tooManyGroups) {
      throw new InvalidPatternException(tooManyGroups);
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }

  private Finder current() {
    if (!onMatch) {
      throw new IllegalStateException(
          "the cursor is not on a match: next() must return true first");
    }
    return search;
  }
}
