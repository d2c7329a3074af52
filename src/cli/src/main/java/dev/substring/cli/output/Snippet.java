package dev.substring.cli.output;

import dev.substring.MatchCursor;
import dev.substring.Passage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The lines around one match, each escaped and marked by itself.
 *
 * @param firstLine the number of the first of them in the value
 */
record Snippet(long firstLine, List<String> lines) {
  /** UTF-16 units for each line shown: a usual line fits, and a book on one line is cut. */
  private static final int LINE_LENGTH = 240;

  static Snippet of(MatchCursor cursor, Context context, Function<Passage, String> format)
      throws IOException {
    int most = Math.max(context.before(), context.after());
    Snippet even =
        of(
            cursor,
            context.onlyMatch()
                ? matchAlone(cursor)
                : cursor.passage(LINE_LENGTH * (1 + 2 * most), most),
            format);
    if (context.before() == context.after()) {
      return even;
    }
    long first = Math.max(even.firstLine, cursor.line() - context.before());
    long end = cursor.line() + Math.max(1, cursor.text().lines().count()) + context.after();
    return new Snippet(
        first,
        even.lines.subList(
            (int) (first - even.firstLine),
            (int) Math.min(even.lines.size(), end - even.firstLine)));
  }

  /** One line for the match, even if the match itself has several. */
  static String oneLine(MatchCursor cursor, Context context, Function<Passage, String> format)
      throws IOException {
    Passage passage = context.onlyMatch() ? matchAlone(cursor) : cursor.passage(LINE_LENGTH, 0);
    String text = passage.text();
    return text.indexOf('\n') >= 0
            || text.indexOf('\r') >= 0
            || passage.cutBefore()
            || passage.cutAfter()
        ? String.join("␊", of(cursor, passage, format).lines)
        : format.apply(passage);
  }

  private static Passage matchAlone(MatchCursor cursor) throws IOException {
    String text = cursor.text();
    List<Passage.Mark> marks =
        text.isEmpty() ? List.of() : List.of(new Passage.Mark(0, text.length()));
    return new Passage(0, cursor.start(), cursor.line(), text, marks, false, false);
  }

  private static Snippet of(MatchCursor cursor, Passage passage, Function<Passage, String> format)
      throws IOException {
    String text = passage.text();
    List<String> lines = new ArrayList<>();
    int start = 0;
    do {
      int end = start;
      while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
        end++;
      }
      String before = start == 0 && passage.cutBefore() ? "…" : "";
      String after = end == text.length() && passage.cutAfter() ? "…" : "";
      lines.add(before + format.apply(part(passage, start, end)) + after);
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    } while (start < text.length() || passage.line() + lines.size() <= cursor.line());
    return new Snippet(passage.line(), lines);
  }

  private static Passage part(Passage whole, int start, int end) {
    if (start == 0 && end == whole.text().length()) {
      return whole;
    }
    List<Passage.Mark> marks = new ArrayList<>();
    for (Passage.Mark mark : whole.marks()) {
      int from = Math.max(mark.start(), start);
      int to = Math.min(mark.end(), end);
      if (from < to) {
        marks.add(new Passage.Mark(from - start, to - start));
      }
    }
    String text = start < end ? whole.text().substring(start, end) : "";
    return new Passage(whole.value(), whole.start() + start, 0, text, marks, false, false);
  }
}
