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
 * pages. Among equals, as all parts are without an index, it is the last one that was found
 * missing.
 */
@SuppressWarnings("ReferenceEquality") // Parts have no value but their identity.
abstract class CombinedFinder implements Finder {
  /** In a stream the lead runs so many bytes ahead at most, before the others catch up. */
  static final int STREAM_STEP = 1 << 16;

  /** The parts, and then the excluded patterns. */
  final Part[] all;

  final int partCount;
  final WorkMeter work;
  Part lead;
  boolean isStream;

  /** The part whose head is the match, if there is one. */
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

  /** Among equals the last lead stays, since it was rare in the last text. */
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

  /** Says that a part has no match where the lead has one. */
  final void missed(Part part) {
    lead = part.cost <= lead.cost ? part : lead;
  }

  /** The part, from number {@code from} on, with the first head that starts before a limit. */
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

  /** Lets a stream forget its text before a byte offset. No match that ends there is needed. */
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
