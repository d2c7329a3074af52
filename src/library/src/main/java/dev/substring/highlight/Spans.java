package dev.substring.highlight;

import dev.substring.text.Finder;
import java.io.IOException;
import java.util.List;

/** Stretches of a text to mark, as byte offsets, in order of their start. */
public interface Spans {
  /** Whether a span that starts before {@code limit} is left. If so, it is the current one. */
  boolean peek(long limit) throws IOException;

  long start();

  long end();

  /** Drops the current span. */
  void pop();

  /** The matches that a search has yet to find, without the empty ones. */
  static Spans of(Finder search) {
    return new Spans() {
      private boolean held;

      @Override
      public boolean peek(long limit) throws IOException {
        while (!held && search.next(limit)) {
          held = search.end() > search.start();
        }
        return held && search.start() < limit;
      }

      @Override
      public long start() {
        return search.start();
      }

      @Override
      public long end() {
        return search.end();
      }

      @Override
      public void pop() {
        held = false;
      }
    };
  }

  /** Spans that are already in order. */
  static Spans of(List<Range> ranges) {
    return new Spans() {
      private int next;

      @Override
      public boolean peek(long limit) {
        return next < ranges.size() && start() < limit;
      }

      @Override
      public long start() {
        return ranges.get(next).start();
      }

      @Override
      public long end() {
        return ranges.get(next).end();
      }

      @Override
      public void pop() {
        next++;
      }
    };
  }

  /** The spans of all the sources. */
  static Spans merge(List<Spans> sources) {
    if (sources.size() <= 1) {
      return sources.isEmpty() ? of(List.of()) : sources.get(0);
    }
    return new Spans() {
      private Spans first = sources.get(0);

      @Override
      public boolean peek(long limit) throws IOException {
        boolean found = false;
        for (Spans source : sources) {
          if (source.peek(found ? first.start() : limit)) {
            first = source;
            found = true;
          }
        }
        return found;
      }

      @Override
      public long start() {
        return first.start();
      }

      @Override
      public long end() {
        return first.end();
      }

      @Override
      public void pop() {
        first.pop();
      }
    };
  }
}
