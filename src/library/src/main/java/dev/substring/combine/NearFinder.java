package dev.substring.combine;

import dev.substring.scan.WorkMeter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the <i>anchors</i>, and the other parts' matches near them. An anchor is a match of the
 * first part that has a match of every other part near it, and none of an excluded pattern.
 *
 * <p>The finder holds only one match of each part, its head, whatever the distance. That is enough
 * because matches come in the order of their starts. A part has a match near a possible anchor if a
 * match that it has already passed ends late enough. Otherwise the heads that end too early are
 * dropped, and the next head must start early enough.
 */
@SuppressWarnings("ReferenceEquality") // Parts are compared by identity.
final class NearFinder extends CombinedFinder {
  /** In UTF-16 units. */
  private final int distance;

  /** More bytes than {@link #distance} UTF-16 units can take in UTF-8. */
  private final long reach;

  private final Part first;

  /**
   * Whether the first part's head is an anchor that has yet to be reported, after the matches that
   * precede it.
   */
  private boolean hasAnchor;

  NearFinder(Programs programs, int distance, WorkMeter work) {
    super(programs, work);
    this.distance = distance;
    reach = 3L * distance + 1;
    first = all[0];
  }

  @Override
  void begin() {
    hasAnchor = false;
  }

  /**
   * In the first part only anchors are passed, so {@code first.passedEnd} is the furthest end of an
   * anchor. It shows which later matches are still near an anchor.
   */
  @Override
  @Nullable Part find(@Nullable Part last) throws IOException {
    if (last != null) {
      last.pass();
    }
    while (!hasAnchor) {
      Part other = earliest(1, first.passedEnd + reach);
      if (other != null && other.startPlace() <= first.passedEndPlace + distance) {
        if (!first.peek(other.search.start() + 1) || !first.precedes(other)) {
          return other;
        }
      } else if (!findCandidate()) {
        return null;
      }
      hasAnchor = isAnchor();
      if (!hasAnchor) {
        first.drop();
      }
    }
    while (true) {
      Part other = earliest(1, first.search.start() + 1);
      if (other == null || first.precedes(other)) {
        hasAnchor = false;
        return first;
      } else if (other.endPlace() + distance >= first.startPlace()) {
        return other;
      }
      other.drop();
    }
  }

  /**
   * Moves the first part to a head that may be an anchor, or returns false. All matches near
   * earlier anchors have been reported by then.
   */
  private boolean findCandidate() throws IOException {
    if (isStream) {
      for (long limit = Math.max(0, first.search.start()) + STREAM_STEP;
          !first.peek(limit);
          limit += STREAM_STEP) {
        if (first.isExhausted()) {
          return false;
        }
        forget(limit - reach);
      }
      return true;
    } else if (lead != first && first.peek(lead.passedEnd + reach)) {
      return true;
    }
    while (lead.peek(Long.MAX_VALUE)) {
      first.skipTo(lead.search.start() - reach);
      if (first.peek(lead.search.end() + reach)) {
        return true;
      }
      lead.drop();
      missed(first);
    }
    return false;
  }

  private boolean isAnchor() throws IOException {
    forget(first.search.start() - reach);
    for (int i = 1; i < all.length; i++) {
      if (hasMatchNear(all[i]) != (i < partCount)) {
        missed(i < partCount ? all[i] : lead);
        return false;
      }
    }
    return true;
  }

  private boolean hasMatchNear(Part part) throws IOException {
    long from = first.startPlace() - distance;
    if (part.passedEndPlace >= from) {
      return true;
    }
    part.skipTo(first.search.start() - reach);
    for (; part.peek(first.search.end() + reach); part.drop()) {
      if (part.endPlace() >= from) {
        return part.startPlace() <= first.endPlace() + distance;
      }
    }
    return false;
  }
}
