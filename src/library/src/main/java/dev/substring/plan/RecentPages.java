package dev.substring.plan;

import dev.substring.text.PageSet;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Caches a plan's candidate pages for a few parts of an index, such as chunks. Hits are often
 * highlighted one by one, and looking the grams up for each would be most of the work. Entries are
 * weakly held, so they last until the next garbage collection. Thread-safe.
 */
public final class RecentPages {
  /** The top hits come from the largest few chunks. */
  private static final int ENTRIES = 16;

  private record Entry(Object part, PageSet pages) {}

  /** The newest entry is last. */
  private final List<WeakReference<Entry>> entries = new ArrayList<>();

  /**
   * The cached pages of a part, which is compared by identity; or null. The caller must not change
   * them.
   */
  @SuppressWarnings("ReferenceEquality")
  public synchronized @Nullable PageSet get(Object part) {
    for (WeakReference<Entry> kept : entries) {
      Entry entry = kept.get();
      if (entry != null && entry.part == part) {
        return entry.pages;
      }
    }
    return null;
  }

  /** The pages must not change afterwards. */
  public synchronized void put(Object part, PageSet pages) {
    if (entries.size() == ENTRIES) {
      entries.remove(0);
    }
    entries.add(new WeakReference<>(new Entry(part, pages)));
  }
}
