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
 * @param firstLine the first line's number in the file
 * @param isCut whether the first or the last line is shown only in part
 */
record Snippet(long firstLine, List<String> lines, boolean isCut) {
  /** How much of a line is shown. */
  enum Width {
    /** A usual line fits, and a book on one line is cut. */
    SCREEN(240),
    /** The output goes to another program, which needs whole lines. */
    PIPE(4_096);

    private final int units;

    Width(int units) {
      this.units = units;
    }
  }

  /**
   * The longest passage, in UTF-16 units. Half of a longer passage could reach back past the text
   * that a stream buffers.
   */
  private static final int MAX_LENGTH = 600_000;

  static Snippet of(Hit hit, Context context, Width width, Function<Passage, String> format)
      throws IOException {
    if (context.onlyMatch()) {
      String text = hit.text();
      List<Passage.Mark> marks =
          text.isEmpty() ? List.of() : List.of(new Passage.Mark(0, text.length()));
      return of(new Passage(0, 0, 0, text, marks, false, false), 0, hit.line(), format);
    }
    MatchCursor cursor = hit.cursor();
    if (hit.label().isLine() && context.hasLines()) {
      return amongNeighbours(hit, context, width, format);
    }
    Passage passage = passage(cursor, Math.max(context.before(), context.after()), width);
    Snippet even = of(passage, cursor.line() - passage.line(), hit.line(), format);
    if (context.before() == context.after()) {
      return even;
    }
    long first = Math.max(even.firstLine, hit.line() - context.before());
    long end = hit.line() + Math.max(1, cursor.text().lines().count()) + context.after();
    int to = (int) Math.min(even.lines.size(), end - even.firstLine);
    return new Snippet(
        first,
        even.lines.subList((int) (first - even.firstLine), to),
        (first == even.firstLine && passage.cutBefore())
            || (to == even.lines.size() && passage.cutAfter()));
  }

  private static Snippet amongNeighbours(
      Hit hit, Context context, Width width, Function<Passage, String> format) throws IOException {
    Snippet own = of(hit, Context.NONE, width, format);
    List<String> lines = new ArrayList<>(hit.neighbours().before(hit.label(), context.before()));
    int before = lines.size();
    lines.addAll(hit.neighbours().after(hit.label(), context.after()));
    boolean isCut = own.isCut || lines.stream().anyMatch(line -> line.length() > width.units);
    lines.replaceAll(
        line ->
            format.apply(
                new Passage(0, 0, 0, Neighbours.cut(line, width.units), List.of(), false, false)));
    lines.add(before, own.oneLine());
    return new Snippet(hit.line() - before, lines, isCut);
  }

  private static Passage passage(MatchCursor cursor, int contextLines, Width width)
      throws IOException {
    int length = width.units * (1 + 2 * contextLines);
    if (width == Width.PIPE && (contextLines > 0 || cursor.column() <= width.units + 1)) {
      // A passage has its match in the middle, so a line that fits takes up to twice its length.
      Passage wide = cursor.passage(Math.min(MAX_LENGTH, 2 * length + 2), contextLines);
      if (contextLines > 0 || wide.text().length() <= length) {
        return wide;
      }
    }
    return cursor.passage(length, contextLines);
  }

  /** One line for the match, even if the match itself has several. */
  String oneLine() {
    return lines.size() == 1 ? lines.get(0) : String.join("␊", lines);
  }

  /**
   * The match is on line {@code own} of the passage, counted from 0, which is line {@code number}
   * of the file.
   */
  private static Snippet of(
      Passage passage, long own, long number, Function<Passage, String> format) {
    String text = passage.text();
    boolean isCut = passage.cutBefore() || passage.cutAfter();
    if (!isCut && text.indexOf('\n') < 0 && text.indexOf('\r') < 0) {
      return new Snippet(number, List.of(format.apply(passage)), false);
    }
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
    } while (start < text.length() || lines.size() <= own);
    return new Snippet(number - own, lines, isCut);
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
