package dev.substring.cli.output;

import dev.substring.cli.system.Console;
import dev.substring.cli.system.Units;

/** Prints results up to the limit, and says so if there were more. */
public final class Printer implements Output {
  /** Entries are printed together up to about this length. Each may repeat a very long id. */
  private static final int BATCH_LENGTH = 1 << 16;

  private final Request request;
  private final Console console;
  private final String transitions;
  private boolean begun;
  private long count;
  private boolean endless;
  private boolean cut;
  private boolean quiet;
  private boolean hasCutEntry;

  /** The transition table is printed first; it is empty unless it was asked for. */
  public Printer(Request request, String transitions, Console console) {
    this.request = request;
    this.transitions = transitions;
    this.console = console;
  }

  /** Prints nothing, and stops at the limit. */
  public void beQuiet() {
    quiet = true;
    endless = true;
    begun = true;
  }

  @Override
  public void stopAtLimit() {
    endless = true;
  }

  @Override
  public boolean accept(Found found) {
    begin();
    long taken = Math.min(found.count(), request.limit() - count);
    StringBuilder out = new StringBuilder();
    String before = "";
    for (int i = 0; i < Math.min(taken, found.entries().size()); i++) {
      // The text before an entry is the same for all entries but the first.
      if (i < 2 && !request.idsOnly()) {
        before = request.format().before(found.id(), found.first() && i == 0, count + i == 0);
      }
      String entry = found.entries().get(i);
      if (entry.startsWith(Format.CUT)) {
        hasCutEntry = true;
        entry = entry.substring(Format.CUT.length());
      }
      out.append(before).append(request.format().merge(entry));
      if (out.length() >= BATCH_LENGTH) {
        console.print(out.toString());
        out.setLength(0);
      }
    }
    console.print(out.toString());
    count += taken;
    cut |= taken < found.count();
    return !cut && !isStoppedBlind();
  }

  @Override
  public void pause() {
    console.print(request.format().heldBack());
  }

  @Override
  public boolean finish() {
    if (quiet) {
      return count > 0;
    }
    begin();
    pause();
    String results = Units.count(count, request.listing().noun);
    String summary =
        cut
            ? "cut after the first " + results + " by --limit; there are more"
            : isStoppedBlind()
                ? "cut after the first " + results + " by --limit; there may be more"
                : results;
    console.print(
        request.countOnly()
            ? count + "\n"
            : request.format().end(summary, count > 0 && !request.idsOnly()));
    console.flush();
    if (hasCutEntry) {
      console.note(request.format().whyCut());
    }
    if (cut || isStoppedBlind()) {
      console.note(summary);
    }
    return count > 0 || cut;
  }

  private boolean isStoppedBlind() {
    return endless && count == request.limit();
  }

  /**
   * Prints the format's start. That waits for the first result, so that an error leaves no
   * half-written page behind.
   */
  private void begin() {
    if (!begun) {
      begun = true;
      console.print(request.countOnly() ? transitions : request.format().begin(transitions));
    }
  }
}
