package dev.substring.combine;

import dev.substring.scan.WorkMeter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parts' matches in each value, paragraph or line where every part has one, and no
 * excluded pattern has. A match belongs to the scope in which it starts.
 */
final class ScopeFinder extends CombinedFinder {
  private final Bounds scope;

  ScopeFinder(Programs programs, Scope.Kind kind, WorkMeter work) {
    super(programs, work);
    scope = new Bounds(kind, work);
  }

  @Override
  void begin() {
    scope.restart(text());
  }

  @Override
  @Nullable Part find(@Nullable Part last) throws IOException {
    if (last != null) {
      last.drop();
      Part next = earliest(0, scope.end());
      if (next != null) {
        return next;
      }
    }
    while (scope.end() != Long.MAX_VALUE) {
      long from = scope.end();
      forget(from);
      long limit = isStream ? from + STREAM_STEP : Long.MAX_VALUE;
      boolean found = lead.peek(from, limit);
      if (!found && (!isStream || lead.isExhausted())) {
        break;
      } else if (scope.moveTo(found ? lead.search.start() : limit) && counts()) {
        return earliest(0, scope.end());
      }
    }
    return null;
  }

  private boolean counts() throws IOException {
    if (!lead.peek(scope.end())) {
      return false;
    }
    for (int i = 0; i < all.length; i++) {
      if (all[i].peek(scope.start(), scope.end()) != (i < partCount)) {
        missed(i < partCount ? all[i] : lead);
        return false;
      }
    }
    return true;
  }
}
