package dev.substring.cli.output;

import dev.substring.MatchCursor;
import dev.substring.Passage;
import dev.substring.cli.input.Label;
import dev.substring.cli.text.Outline;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The match that a cursor is on, to be shown. The hit's text and position are those of {@code
 * group}.
 *
 * @param value the index of the document's value that has the match
 * @param pattern which of all the patterns matched
 * @param group a capture group that took part in the match, or 0 for the whole match
 */
public record Hit(
    Label label, int value, int pattern, MatchCursor cursor, int group, Neighbours neighbours) {
  /**
   * A passage may fall short by this many UTF-16 units at each end, so as to break between words.
   */
  private static final int SLACK = 40;

  private static final int[] NO_LINES = {};

  /** The text on both sides of a hit. */
  record Around(String before, String after) {}

  String text() throws IOException {
    return group == 0 ? cursor.text() : Objects.requireNonNull(cursor.group(group));
  }

  long start() throws IOException {
    return group == 0 ? cursor.start() : cursor.start(group);
  }

  /** The hit's line, as numbered in the file. */
  long line() throws IOException {
    return label.linesBefore() + cursor.line() + lineStarts().length;
  }

  long column() throws IOException {
    int[] starts = lineStarts();
    long lead = start() - cursor.start();
    return starts.length == 0 ? cursor.column() + lead : lead - starts[starts.length - 1] + 1;
  }

  /** Where lines start in the match, up to the group. */
  private int[] lineStarts() throws IOException {
    if (group == 0) {
      return NO_LINES;
    }
    String text = cursor.text();
    return IntStream.rangeClosed(1, (int) (start() - cursor.start()))
        .filter(
            at ->
                text.charAt(at - 1) == '\n'
                    || (text.charAt(at - 1) == '\r' && !text.startsWith("\n", at)))
        .toArray();
  }

  /** The hit's page and chapter. */
  Outline.Part part() throws IOException {
    return label.outline().at(start());
  }

  /** The hit's field in a record, or else its chapter's title. It may be empty. */
  String section() throws IOException {
    String field = label.field(value);
    return field != null ? field : part().title();
  }

  /**
   * Up to {@code units} UTF-16 units on each side of the hit, without splitting a surrogate pair.
   */
  Around around(int units) throws IOException {
    int length = (int) (cursor.end() - cursor.start());
    Passage passage = cursor.passage(length + 2 * (units + SLACK), Integer.MAX_VALUE);
    String text = passage.text();
    int start = (int) (start() - passage.start());
    int end = (int) (cursor.end(group) - passage.start());
    int from = Math.max(0, start - units);
    int to = Math.min(text.length(), end + units);
    from += from < start && isInPair(text, from) ? 1 : 0;
    to -= to > end && isInPair(text, to) ? 1 : 0;
    return new Around(text.substring(from, start), text.substring(Math.min(end, to), to));
  }

  private static boolean isInPair(String text, int at) {
    return at > 0 && Character.isSupplementaryCodePoint(text.codePointAt(at - 1));
  }
}
