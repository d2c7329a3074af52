package dev.substring.cli.output;

import dev.substring.MatchCursor;
import dev.substring.Passage;
import dev.substring.PassageFormat;
import dev.substring.SubstringField;
import dev.substring.cli.input.DocumentId;
import dev.substring.cli.system.Console;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.regex.Pattern;

/**
 * {@code id:line:text} for each line on which a match starts, and context as {@code id-line-text}.
 *
 * <p>With context, an entry starts with three header rows: the value and document, the number of
 * its first line, and the number of its match's line. The lines follow. {@link #merge} prints each
 * line only once, even if entries overlap.
 */
public final class LinesFormat implements Format {
  private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");
  private static final int HEAD_ROWS = 3;

  private final Colors colors;
  private final Context context;

  /**
   * The printing thread's state: the last entry's value and document, its last printed line, and
   * the context lines held back after that line.
   */
  private String printedText = "";

  private long printedLine;
  private final Queue<String> waiting = new ArrayDeque<>();

  public LinesFormat(Colors colors, Context context) {
    this.colors = colors;
    this.context = context;
  }

  /** A line with its context. Further matches on the line are added to it. */
  final class Line {
    private final String name;
    private final int value;
    private final long number;
    private final long start;
    private final List<String> before;
    private final String text;
    private final List<String> after;
    private final List<Passage.Mark> marks = new ArrayList<>();
    private final boolean isCut;

    Line(Hit hit) throws IOException {
      MatchCursor cursor = hit.cursor();
      name = colors.id(Console.oneLine(hit.label().fileOrRecord()));
      value = hit.value();
      number = hit.line();
      start = cursor.start() - cursor.column() + 1;
      // Read one extra line, to show that the outermost context lines are whole and that an empty
      // last line really is a line.
      int reach = context.hasLines() ? Math.max(context.before(), context.after()) + 1 : 0;
      Passage passage = cursor.passage(2 * SubstringField.MAX_VALUE_BYTES, reach);
      List<String> lines = new ArrayList<>(List.of(LINE_END.split(passage.text(), -1)));
      int own = (int) (cursor.line() - passage.line());
      if (lines.size() > own + 1 && lines.get(lines.size() - 1).isEmpty()) {
        lines.remove(lines.size() - 1);
      }
      isCut = passage.start() > 0 && context.before() > 0 && own <= context.before();
      if (isCut && own > 0) {
        lines.set(0, "…" + lines.get(0));
      }
      lines.addAll(hit.neighbours().after(hit.label(), context.after()));
      List<String> earlier = hit.neighbours().before(hit.label(), context.before());
      before =
          hit.label().isLine() ? earlier : lines.subList(Math.max(0, own - context.before()), own);
      text = lines.get(own);
      after = lines.subList(own + 1, Math.min(lines.size(), own + 1 + context.after()));
      mark(cursor);
    }

    void mark(MatchCursor cursor) throws IOException {
      if (colors == Colors.ON) {
        int from = (int) (cursor.start() - start);
        int to = (int) Math.min(cursor.end() - start, text.length());
        if (!marks.isEmpty() && marks.get(marks.size() - 1).end() >= from) {
          Passage.Mark last = marks.remove(marks.size() - 1);
          marks.add(new Passage.Mark(last.start(), Math.max(last.end(), to)));
        } else if (from < to) {
          marks.add(new Passage.Mark(from, to));
        }
      }
    }

    String entry() {
      StringBuilder out = new StringBuilder(isCut ? CUT : "");
      long line = number - before.size();
      if (context.hasLines()) {
        out.append(value + " " + name + "\n" + line + "\n" + number + "\n");
      }
      for (String other : before) {
        row(line++, '-', PassageFormat.ANSI.escape(other), out);
      }
      row(line++, ':', colors.marked(new Passage(0, 0, 0, text, marks, false, false)), out);
      for (String other : after) {
        row(line++, '-', PassageFormat.ANSI.escape(other), out);
      }
      return out.toString();
    }

    private void row(long line, char separator, String shown, StringBuilder out) {
      out.append(name).append(separator).append(colors.place(Long.toString(line)));
      out.append(separator).append(shown).append('\n');
    }
  }

  Line line(Hit hit) throws IOException {
    return new Line(hit);
  }

  @Override
  public Context context() {
    return context;
  }

  @Override
  public String match(Hit hit) throws IOException {
    return line(hit).entry();
  }

  @Override
  public String id(DocumentId id) {
    return colors.id(Console.oneLine(id.toString())) + "\n";
  }

  @Override
  public boolean showsWholeLines() {
    return true;
  }

  @Override
  public String whyCut() {
    return "context was cut, as a scan keeps only 1 MiB before a match; search an index to see all";
  }

  @Override
  public String merge(String entry) {
    if (!context.hasLines()) {
      return entry;
    }
    String[] rows = entry.split("\n", -1);
    long first = Long.parseLong(rows[1]);
    long own = Long.parseLong(rows[2]);
    boolean goesOn = rows[0].equals(printedText) && own >= printedLine - context.after();
    StringBuilder out = new StringBuilder(release(goesOn ? own : Long.MAX_VALUE));
    if (!printedText.isEmpty() && (!goesOn || first > printedLine + 1)) {
      out.append("--\n");
    }
    printedText = rows[0];
    printedLine = goesOn ? printedLine : 0;
    for (int i = HEAD_ROWS; i < rows.length - 1; i++) {
      long line = first + i - HEAD_ROWS;
      if (line > own && line > printedLine) {
        waiting.add(rows[i]);
      } else if (line == own || line > printedLine) {
        out.append(rows[i]).append('\n');
        printedLine = Math.max(printedLine, line);
      }
    }
    return out.toString();
  }

  @Override
  public String heldBack() {
    return release(Long.MAX_VALUE);
  }

  /**
   * Returns the held-back context lines that come before line {@code until}, and drops the rest.
   */
  private String release(long until) {
    StringBuilder out = new StringBuilder();
    for (; !waiting.isEmpty() && printedLine + 1 < until; printedLine++) {
      out.append(waiting.remove()).append('\n');
    }
    waiting.clear();
    return out.toString();
  }
}
