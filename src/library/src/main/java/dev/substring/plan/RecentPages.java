package dev.substring.plan;

import dev.substring.text.PageSet;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The candidates that a plan was last found to have in a few parts of an index. Hits are often
 * highlighted one by one, and looking the grams up for each would be most of the work. It keeps
 * nothing alive, so an entry lasts until the next garbage collection. For any thread.
 */
public final class RecentPages {
  /** The top hits come from the largest few chunks. */
  private static final int ENTRIES = 16;

  private record Entry(Object part, PageSet pages) {}

  /** The newest is the last. */
  private final List<WeakReference<Entry>> entries = new ArrayList<>();

  /** The pages of this very part, which must not be changed; or null. */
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
