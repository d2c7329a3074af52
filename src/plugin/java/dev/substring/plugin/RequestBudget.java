package dev.substring.plugin;

import dev.substring.SubstringQuery;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Bounds what one request takes on one shard, however many clauses and hits it has. */
public final class RequestBudget {
  /** The estimates are upper bounds that few searches come near, so the share can be this large. */
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 4;

  /** What compiling takes for each character of a pattern, before its real size is known. */
  private static final int COMPILING_BYTES_PER_CHAR = 32;

  /** Matches listed for all hits together. At some 300 bytes each, they stay under 64 MB. */
  static final int MAX_LISTED_MATCHES = 200_000;

  /** The hosts' contexts have no room for a plugin's state, and compare by identity. */
  private static final Map<Object, RequestBudget> BY_CONTEXT =
      Collections.synchronizedMap(new WeakHashMap<>());

  private long bytes;
  private int listedMatches;

  private RequestBudget() {}

  /** The budget that goes with a host's context for a shard request, for as long as that lives. */
  public static RequestBudget of(@Nullable Object context) {
    return context == null
        ? new RequestBudget()
        : BY_CONTEXT.computeIfAbsent(context, unused -> new RequestBudget());
  }

  /**
   * Compiles a query and charges for it.
   *
   * @param length the UTF-16 units in its patterns
   * @param searchBytes a bound on the memory of its search, if the caller knows a tighter one
   */
  synchronized void admit(SubstringQuery query, long length, long searchBytes) {
    check(COMPILING_BYTES_PER_CHAR * length);
    charge(query.ramBytesUsed() + Math.min(searchBytes, query.searchRamBytes()));
  }

  synchronized void charge(long more) {
    check(more);
    bytes += more;
  }

  private void check(long more) {
    if (bytes + more > MAX_BYTES) {
      throw new IllegalArgumentException(
          "the patterns of this request may need more than the limit of "
              + (MAX_BYTES >> 20)
              + " MiB, a quarter of the heap; use fewer or shorter ones, or give one [substring]"
              + " query an array of them");
    }
  }

  /** How many more matches may be listed. */
  synchronized int matchesLeft() {
    return Math.max(0, MAX_LISTED_MATCHES - listedMatches);
  }

  synchronized void listed(int matches) {
    listedMatches += matches;
  }
}
