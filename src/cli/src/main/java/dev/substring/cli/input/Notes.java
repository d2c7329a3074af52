package dev.substring.cli.input;

import dev.substring.cli.system.Failure;
import dev.substring.cli.system.Units;
import dev.substring.cli.system.Unsuitable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Names and counts whatever is left out of a run. Thread-safe. */
public final class Notes {
  private final Consumer<String> lines;
  private long skippedFiles;
  private long skippedRecords;
  private long partFiles;
  private boolean failed;
  private @Nullable List<String> leftOut;
  private long recordsBefore;

  public Notes(Consumer<String> lines) {
    this.lines = lines;
  }

  public void say(String where, String what) {
    lines.accept((where + ": " + what).replace(DocumentId.INSIDE, '/'));
  }

  public synchronized void skipFile(String id, String reason) {
    skippedFiles++;
    leaveOut(id, "skipped: " + reason);
  }

  /**
   * Reports a file that was skipped or, if {@code begun}, read only up to the error. If the user
   * named the file, the run has failed.
   */
  public synchronized void fault(SourceFile file, IOException error, boolean begun) {
    failed |= file.named();
    fault(file.id(), error, begun);
  }

  synchronized void fault(String id, IOException error, boolean begun) {
    if (begun) {
      partFiles++;
      leaveOut(id, "read only in part, so matches may be missing: " + Failure.reason(error));
    } else {
      skipFile(id, (error instanceof Unsuitable ? "" : "cannot read it: ") + Failure.reason(error));
    }
  }

  /** Says that a skipped file is still in the index. */
  public synchronized void keep(String id, boolean stale) {
    leaveOut(id, "its earlier text stays in the index" + (stale ? ", and is stale" : ""));
  }

  private void leaveOut(String id, String what) {
    say(id, what);
    if (leftOut != null) {
      leftOut.add(id.replace(DocumentId.INSIDE, '/') + ": " + what.replaceFirst("^skipped: ", ""));
    }
  }

  /** Starts recording what is left out, for {@link #takeLeftOut}. */
  public synchronized void record() {
    leftOut = new ArrayList<>();
    recordsBefore = skippedRecords;
  }

  /** A line for each file left out since {@link #record}, and one for this file's records. */
  public synchronized List<String> takeLeftOut(String id) {
    List<String> taken = Objects.requireNonNull(leftOut);
    leftOut = null;
    if (skippedRecords > recordsBefore) {
      taken.add(id + ": " + Units.count(skippedRecords - recordsBefore, "record"));
    }
    return taken;
  }

  synchronized void skipRecord(String id, long line, String reason) {
    skippedRecords++;
    say(id + ":" + line, "skipped: " + reason);
  }

  public synchronized boolean failed() {
    return failed;
  }

  /** Such as "2 files and 1 record skipped"; empty if nothing was. */
  public synchronized String summary() {
    List<String> counts = new ArrayList<>();
    if (skippedFiles > 0) {
      counts.add(Units.count(skippedFiles, "file"));
    }
    if (skippedRecords > 0) {
      counts.add(Units.count(skippedRecords, "record"));
    }
    String skipped = counts.isEmpty() ? "" : String.join(" and ", counts) + " skipped";
    return partFiles == 0
        ? skipped
        : (skipped.isEmpty() ? "" : skipped + ", ")
            + Units.count(partFiles, "file")
            + " read only in part";
  }
}
