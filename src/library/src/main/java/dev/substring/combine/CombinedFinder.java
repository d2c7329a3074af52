package dev.substring.combine;

import dev.substring.scan.WorkMeter;
import dev.substring.text.Finder;
import dev.substring.text.Search;
import dev.substring.text.SizedText;
import dev.substring.text.Text;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What the finders of combined patterns share. One part <i>leads</i>: it is searched for through
 * the text, and all others only near its matches. The lead is the part with the fewest candidate
 * pages. In a tie, as always without an index, it is the part that most recently lacked a match
 * near the lead's.
 */
@SuppressWarnings("ReferenceEquality") // Parts are compared by identity.
abstract class CombinedFinder implements Finder {
  /** In a stream, the lead runs at most this many bytes ahead before the other parts catch up. */
  static final int STREAM_STEP = 1 << 16;

  /** The parts, and then the excluded patterns. */
  final Part[] all;

  final int partCount;
  final WorkMeter work;
  Part lead;
  boolean isStream;

  /** The part whose head (see {@link Part}) is the current match, or null. */
  private @Nullable Part current;

  private boolean hasBegun;
  private boolean hasEnded = true;
  private long forgottenTo;

  CombinedFinder(Programs programs, WorkMeter work) {
    this.work = work;
    partCount = programs.firstPatterns().size();
    all = new Part[programs.all().size()];
    for (int i = 0; i < all.length; i++) {
      int firstPattern = i < partCount ? programs.firstPatterns().get(i) : 0;
      all[i] = new Part(new Search(programs.all().get(i), work), firstPattern);
    }
    lead = all[0];
  }

  /** Starts on a text that is not empty. */
  abstract void begin();

  /**
   * The part whose head is the next match, or null if there is none.
   *
   * @param last the part whose head was the match before, which has yet to be dropped
   */
  abstract @Nullable Part find(@Nullable Part last) throws IOException;

  @Override
  public final Finder restart(Text text) {
    for (Part part : all) {
      part.restart(text);
    }
    isStream = !(text instanceof SizedText);
    text.keepFrom(0);
    forgottenTo = 0;
    current = null;
    hasBegun = false;
    hasEnded = text.isEmpty();
    return this;
  }

  @Override
  public final boolean next(long limit) throws IOException {
    if (hasEnded) {
      return false;
    } else if (!hasBegun) {
      hasBegun = true;
      chooseLead();
      begin();
    }
    current = find(current);
    hasEnded = current == null;
    return !hasEnded;
  }

  /**
   * Picks the part with the fewest candidate pages. In a tie the previous lead stays, since it was
   * rare in the previous text.
   */
  private void chooseLead() {
    for (int i = 0; i < partCount; i++) {
      all[i].cost = all[i].search.candidatePages();
    }
    for (int i = 0; i < partCount; i++) {
      lead = all[i].cost < lead.cost ? all[i] : lead;
    }
    for (Part part : all) {
      if (part != lead) {
        part.search.stopReadingAhead();
      }
    }
  }

  /**
   * Records that a part has no match near the lead's match. That part becomes the lead, unless it
   * has more candidate pages.
   */
  final void missed(Part part) {
    lead = part.cost <= lead.cost ? part : lead;
  }

  /**
   * Among the parts from index {@code from} on, the part with the earliest head that starts before
   * {@code limit}; or null.
   */
  final @Nullable Part earliest(int from, long limit) throws IOException {
    Part best = null;
    for (int i = from; i < partCount; i++) {
      if (all[i].peek(best == null ? limit : best.search.start() + 1)
          && (best == null || !best.precedes(all[i]))) {
        best = all[i];
      }
    }
    return best;
  }

  /**
   * Lets a stream forget its text before a byte offset. Matches that end before that offset are
   * dropped.
   */
  final void forget(long before) throws IOException {
    if (isStream && before - forgottenTo >= STREAM_STEP) {
      forgottenTo = before;
      long kept = before;
      for (Part part : all) {
        part.skipTo(before);
        while (part.peek(before) && part.search.end() < before) {
          part.drop();
        }
        kept = part.peek(before) ? Math.min(kept, part.search.start()) : kept;
      }
      text().keepFrom(kept);
    }
  }

  @Override
  public final boolean any() throws IOException {
    boolean found = next();
    hasEnded = true;
    return found;
  }

  @Override
  public final Text text() {
    return all[0].search.text();
  }

  @Override
  public final Search search(int program) {
    return all[program].search;
  }

  private Part current() {
    return current != null ? current : lead;
  }

  @Override
  public final long start() {
    return current().search.start();
  }

  @Override
  public final long end() {
    return current().search.end();
  }

  @Override
  public final int pattern() {
    return current().firstPattern + current().search.pattern();
  }

  @Override
  public final int typos() {
    return current().search.typos();
  }
}
