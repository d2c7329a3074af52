package dev.substring.cli.scan;

import dev.substring.cli.input.Notes;
import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.SourceFile;
import dev.substring.cli.output.Found;
import dev.substring.cli.output.InOrder;
import dev.substring.cli.output.Output;
import dev.substring.cli.output.Request;
import dev.substring.cli.system.Console;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Searches files on all cores, and gives the results in the order that an index would. */
public final class Scan {
  /** Files go to a thread in runs of about this size, so that small ones share a hand-over. */
  private static final int RUN_BYTES = 4 << 20;

  private static final int RUN_FILES = 256;

  private static final int SOON_BYTES = 64 << 20;

  private final Request request;
  private final ReadOptions options;
  private final Console console;
  private final Notes notes;
  private volatile boolean sawField;

  /** The index of the first file that is not yet in a run. */
  private int next;

  public Scan(Request request, ReadOptions options, Console console, Notes notes) {
    this.request = request;
    this.options = options;
    this.console = console;
    this.notes = notes;
  }

  /** Searches files that are in id order. */
  public void run(List<SourceFile> files, Output output) throws IOException {
    boolean anyPipe = files.stream().anyMatch(SourceFile::isPipe);
    InOrder.Tasks runs = () -> nextRun(files, anyPipe);
    if (request.rank() || (options.idField() != null && request.isOrdered())) {
      try (Spool spool = new Spool()) {
        InOrder.run(runs, spool);
        spool.replay(output);
      }
    } else {
      if (anyPipe) {
        output.stopAtLimit();
      }
      InOrder.run(runs, output);
    }
    if (request.field() != null && !sawField && !notes.failed()) {
      throw request.unknownField();
    }
  }

  /**
   * Whether the files have any result. False without searching if they include a pipe, or exceed
   * {@link #SOON_BYTES} together.
   */
  public boolean findsSoon(List<SourceFile> files) throws IOException {
    Found.Any any = new Found.Any();
    if (files.stream().noneMatch(SourceFile::isPipe)
        && files.stream().mapToLong(SourceFile::size).sum() <= SOON_BYTES) {
      InOrder.run(() -> nextRun(files, false), any);
    }
    return any.found();
  }

  /**
   * The next run of files. With a pipe, all files form one run, since its results must be printed
   * as they come.
   */
  private InOrder.@Nullable Task nextRun(List<SourceFile> files, boolean anyPipe) {
    int start = next;
    for (long bytes = 0;
        next < files.size() && (anyPipe || (next - start < RUN_FILES && bytes < RUN_BYTES)); ) {
      bytes += files.get(next++).size();
    }
    List<SourceFile> run = files.subList(start, next);
    return run.isEmpty() ? null : sink -> search(run, sink);
  }

  private void search(List<SourceFile> files, Found.Sink sink) throws IOException {
    FileScan scan = new FileScan(request, options, sink, console);
    scan.run(files, notes);
    if (scan.sawField()) {
      sawField = true;
    }
  }
}
