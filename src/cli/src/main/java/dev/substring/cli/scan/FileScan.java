package dev.substring.cli.scan;

import dev.substring.MatchCursor;
import dev.substring.SubstringPattern;
import dev.substring.cli.input.Document;
import dev.substring.cli.input.Label;
import dev.substring.cli.input.Notes;
import dev.substring.cli.input.PlainText;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.SourceFile;
import dev.substring.cli.input.TextFile;
import dev.substring.cli.input.Unpacker;
import dev.substring.cli.output.Found;
import dev.substring.cli.output.MatchRenderer;
import dev.substring.cli.output.Matches;
import dev.substring.cli.output.Request;
import dev.substring.cli.output.Sought;
import dev.substring.cli.system.Console;
import dev.substring.cli.text.Outline;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Searches some files in a row: large ones as streams, and small ones together. */
final class FileScan {
  /** Short documents are searched together, as values, so that they share one start-up cost. */
  private static final int BATCH_LENGTH = 1 << 18;

  /**
   * The length that a document adds to a batch besides its text, so that empty lines fill a batch
   * too.
   */
  private static final int DOCUMENT_OVERHEAD = 32;

  private final Request request;
  private final ReadOptions options;
  private final RecentLines recent;
  private final MatchRenderer renderer;
  private final Console console;
  private final SubstringPattern streamed;
  private final List<Document> batch = new ArrayList<>();
  private long batchLength;
  private byte[] buffer = new byte[1 << 16];
  private boolean sawField;

  /** Thrown to stop waiting on an idle pipe once no more results are wanted. */
  private static final class Stopped extends IOException {
    private static final long serialVersionUID = 1L;
  }

  FileScan(Request request, ReadOptions options, Found.Sink sink, Console console) {
    this.request = request;
    this.options = options;
    recent = new RecentLines(request.format().context());
    renderer = new MatchRenderer(request, request.rank(), recent, sink);
    this.console = console;
    // A stream buffers the whole of a pattern's scope, so withinLine() keeps whole lines available.
    streamed =
        request.format().showsWholeLines() ? request.pattern().withinLine() : request.pattern();
  }

  void run(List<SourceFile> files, Notes notes) throws IOException {
    for (int i = 0; i < files.size() && !renderer.stopped(); i++) {
      SourceFile file = files.get(i);
      String plain = PlainText.mayApply(file, options) ? readPlain(file) : null;
      if (plain != null) {
        add(new Document(Label.plain(file.id(), 0, Outline.NONE), List.of(plain)));
      } else {
        searchBatch();
        if (!renderer.stopped()) {
          run(file, notes);
        }
      }
    }
    searchBatch();
  }

  /**
   * Reads a file by the fast path, {@link PlainText}. Null if the file needs {@link Unpacker},
   * which also reports any error.
   */
  private @Nullable String readPlain(SourceFile file) {
    int room = (int) file.size() + 1;
    buffer = buffer.length < room ? new byte[room] : buffer;
    try (InputStream in = new FileInputStream(Objects.requireNonNull(file.path()).toFile())) {
      int length = in.read(buffer, 0, room);
      return length == file.size() ? PlainText.of(buffer, length, file.id()) : null;
    } catch (IOException unreadable) {
      return null;
    }
  }

  /** If the file cannot be read to its end, the matches before the fault stand. */
  private void run(SourceFile file, Notes notes) throws IOException {
    Unpacker unpacker = new Unpacker(file, options, notes, this::search);
    try (InputStream bytes = Unpacker.bytes(file, console.in())) {
      unpacker.read(file.isPipe() ? live(bytes) : bytes);
    } catch (Stopped done) {
      // No more results are wanted, so this is not an error.
    } catch (IOException error) {
      if (Thread.currentThread().isInterrupted()) {
        throw error;
      }
      notes.fault(file, error, unpacker.isBegun());
    }
  }

  private boolean search(TextFile text) throws IOException {
    try {
      if (options.unit() == ReadOptions.Unit.FILE
          && request.sought().canStream(request.format().showsWholeLines())) {
        stream(text);
      } else if (options.unit() == ReadOptions.Unit.LINE && request.format().context().hasLines()) {
        read(recent.ahead(text.documents()));
      } else {
        read(text.documents());
      }
    } catch (IllegalArgumentException overLimit) {
      throw new IOException(overLimit.getMessage(), overLimit);
    } finally {
      searchBatch();
    }
    return !renderer.stopped();
  }

  private void stream(TextFile text) throws IOException {
    long length = 0;
    try {
      SubstringPattern pattern =
          request.sought().isCombined() ? request.sought().patternFor(text.label()) : streamed;
      MatchCursor cursor = pattern.cursor(text.reader());
      if (cursor.next()) {
        renderer.addAll(text.label(), new Matches(cursor));
      }
      length = request.rank() ? text.length() : 0;
    } finally {
      renderer.endDocument(text.label(), length);
    }
  }

  /** Whether a record had the one field that is searched. */
  boolean sawField() {
    return sawField;
  }

  private void read(Document.Sequence documents) throws IOException {
    for (Document document; !renderer.stopped() && (document = documents.next()) != null; ) {
      sawField =
          sawField
              || (request.field() != null
                  && document.label().fields().stream().anyMatch(request::covers));
      if (options.idField() == null || request.filter().acceptsWalked(document.label().id())) {
        add(document);
      }
    }
  }

  private void add(Document document) throws IOException {
    batch.add(document);
    batchLength += document.length() + DOCUMENT_OVERHEAD;
    if (batchLength >= BATCH_LENGTH) {
      searchBatch();
    }
  }

  private void searchBatch() throws IOException {
    if (batch.isEmpty()) {
      return;
    }
    List<String> values = new ArrayList<>();
    for (Document document : batch) {
      values.addAll(document.values());
    }
    Sought sought = request.sought();
    MatchCursor cursor =
        (options.unit() == ReadOptions.Unit.JSON ? sought.patternForRecords() : sought.pattern())
            .cursor(values);
    boolean onMatch = cursor.next();
    int first = 0;
    for (int i = 0; i < batch.size() && !renderer.stopped(); i++) {
      Document document = batch.get(i);
      int end = first + document.values().size();
      boolean wanted = !sought.needsOwnSearch(document.label());
      if (!wanted && onMatch && cursor.value() < end) {
        Matches own = request.firstMatch(document.label(), one -> one.cursor(document.values()));
        if (own != null) {
          renderer.addAll(document.label(), own);
        }
      }
      for (; onMatch && !renderer.stopped() && cursor.value() < end; onMatch = cursor.next()) {
        wanted =
            wanted
                && renderer.add(document.label(), cursor.value() - first, cursor.pattern(), cursor);
      }
      renderer.endDocument(document.label(), document.length());
      first = end;
    }
    batch.clear();
    recent.forget();
    batchLength = 0;
  }

  /** A pipe that shows the results so far whenever it is about to wait, as for {@code tail -f}. */
  private InputStream live(InputStream pipe) {
    return new FilterInputStream(pipe) {
      @Override
      public int read(byte[] into, int offset, int count) throws IOException {
        if (in.available() == 0) {
          searchBatch();
          renderer.pause();
          console.flush();
          if (renderer.stopped()) {
            throw new Stopped();
          }
        }
        return in.read(into, offset, count);
      }
    };
  }
}
