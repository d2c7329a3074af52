package dev.substring.cli.output;

import dev.substring.MatchCursor;
import dev.substring.cli.input.Label;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Renders matches as they are found, and hands them on in parts of bounded size. One thread. */
public final class MatchRenderer {
  /** The UTF-16 units of a part: enough to make a hand-over between threads cheap. */
  private static final int PART_LENGTH = 1 << 15;

  private final Request request;
  private final boolean scoring;
  private final Neighbours neighbours;
  private final Found.Sink sink;

  /** After this many results in one document, the sink cannot want more. */
  private final long enough;

  private @Nullable Label label;
  private List<String> entries = new ArrayList<>();
  private int entriesLength;
  private long matches;
  private int fewestTypos;
  private long results;
  private long resultsSent;
  private boolean stopped;

  /**
   * When the results are lines: the last line, until its entry is made. The next fields are its
   * value and line number.
   */
  private LinesFormat.@Nullable Line line;

  private int lineValue;
  private long lineNumber;
  private boolean isReadingLine;

  /** A scoring renderer counts every match of a document, also those that it will not show. */
  public MatchRenderer(Request request, boolean scoring, Neighbours neighbours, Found.Sink sink) {
    this.neighbours = neighbours;
    this.request = request;
    this.scoring = scoring;
    this.sink = sink;
    // One past the limit shows that the result was cut.
    enough = request.idsOnly() ? 1 : Math.min(request.limit(), Request.NO_LIMIT - 1) + 1;
  }

  /** Whether the sink wants no more. */
  public boolean stopped() {
    return stopped;
  }

  /** Takes one document's matches, from the current one. {@link #endDocument} must follow. */
  public void addAll(Label document, Matches all) throws IOException {
    boolean wanted;
    do {
      int value = document.fields().isEmpty() ? 0 : all.cursor().value();
      wanted = add(document, value, all.pattern(), all.cursor());
    } while (wanted && all.next());
  }

  /** Takes the cursor's match, and returns whether more of this document's are wanted. */
  public boolean add(Label document, int value, int pattern, MatchCursor cursor)
      throws IOException {
    if (!request.searches(document, value)) {
      return true;
    }
    label = document;
    fewestTypos = matches++ == 0 ? cursor.typos() : Math.min(fewestTypos, cursor.typos());
    if (request.listing() == Request.Listing.DOCUMENTS_WITHOUT) {
      return false;
    } else if (results < enough) {
      int group = request.groupOf(pattern, cursor);
      if (request.listing() == Request.Listing.LINES) {
        addToLine(new Hit(document, value, pattern, cursor, 0, neighbours));
      } else if (group >= 0) {
        addResult(new Hit(document, value, pattern, cursor, group, neighbours));
      }
    }
    return !stopped && (scoring || results < enough);
  }

  private void addResult(Hit hit) throws IOException {
    if (!request.countOnly()) {
      Format format = request.format();
      addEntry(request.idsOnly() ? format.id(hit.label().id()) : format.match(hit));
    }
    results++;
    flushIfDue();
  }

  private void addToLine(Hit hit) throws IOException {
    MatchCursor cursor = hit.cursor();
    if (matches == 1 || hit.value() != lineValue || cursor.line() != lineNumber) {
      endLine();
      flushIfDue();
      lineValue = hit.value();
      lineNumber = cursor.line();
      isReadingLine = true;
      line = request.countOnly() ? null : ((LinesFormat) request.format()).line(hit);
      isReadingLine = false;
      results++;
    } else if (line != null) {
      line.mark(cursor);
    }
  }

  private void endLine() {
    if (line != null) {
      addEntry(line.entry());
      line = null;
    }
  }

  private void addEntry(String entry) {
    entries.add(entry);
    entriesLength += entry.length() + 1;
  }

  private void flushIfDue() throws IOException {
    if (results > resultsSent && (entriesLength >= PART_LENGTH || results == request.limit())) {
      send(0);
    }
  }

  /** Sends the results so far, since more may be long in coming. */
  public void pause() throws IOException {
    if (results > resultsSent) {
      send(0);
    }
    // While a matching line is being read, the previous line's held-back context may include it,
    // and must not be printed yet.
    if (!isReadingLine) {
      sink.pause();
    }
  }

  /** Ends a document. {@code length} is its length in UTF-16 units, which only scoring needs. */
  public void endDocument(Label document, long length) throws IOException {
    if (request.listing() == Request.Listing.DOCUMENTS_WITHOUT && matches == 0) {
      label = document;
      results = 1;
      entries.addAll(request.countOnly() ? List.of() : List.of(request.format().id(document.id())));
    }
    if (results > 0) {
      send(scoring ? request.score(matches, length, fewestTypos) : 0);
    }
    label = null;
    matches = 0;
    results = 0;
    resultsSent = 0;
  }

  private void send(float score) throws IOException {
    endLine();
    if (label != null && !stopped) {
      Found found = new Found(label.id(), results - resultsSent, entries, resultsSent == 0, score);
      resultsSent = results;
      entries = new ArrayList<>();
      entriesLength = 0;
      stopped = !sink.accept(found);
    }
  }
}
