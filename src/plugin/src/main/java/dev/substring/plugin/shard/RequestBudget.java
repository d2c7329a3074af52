package dev.substring.plugin.shard;

import dev.substring.SubstringQuery;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Bounds the memory that one request uses on one shard, however many clauses and hits it has. */
public final class RequestBudget {
  /**
   * The heap that a request's patterns may use. Few searches come near their estimates, so the
   * share can be this large.
   */
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 4;

  /**
   * The heap for the tables that search compressed pages. Tables only speed a search up, so they
   * have a separate share, and running out of it refuses no request.
   */
  private static final long MAX_TABLE_BYTES = Runtime.getRuntime().maxMemory() / 16;

  /**
   * The estimated memory to compile one character of a pattern, charged until the real size is
   * known.
   */
  private static final int COMPILING_BYTES_PER_CHAR = 32;

  /** Matches listed for all hits together. At some 400 bytes each, they stay under 80 MB. */
  public static final int MAX_LISTED_MATCHES = 200_000;

  /**
   * The budget of each request context. The hosts' contexts have no room for a plugin's state and
   * do not announce their end, hence the weak keys. Contexts compare by identity, and {@code
   * SafetyIT} fails if a request's clauses stop sharing one context.
   */
  private static final Map<Object, RequestBudget> BY_CONTEXT =
      Collections.synchronizedMap(new WeakHashMap<>());

  private long bytes;
  private long tableBytes;
  private int listedMatches;
  private volatile OptionalInt inheritedLimit = OptionalInt.empty();
  private final Set<String> comparisons = new TreeSet<>();

  private RequestBudget() {}

  /** The budget for a host's shard request context. It lasts as long as the context. */
  public static RequestBudget of(@Nullable Object context) {
    return context == null
        ? new RequestBudget()
        : BY_CONTEXT.computeIfAbsent(context, unused -> new RequestBudget());
  }

  /** Compiles a query and charges for it. Returns it as {@link #grantTables} does. */
  public SubstringQuery admit(SubstringQuery query) {
    return admit(query, List.of());
  }

  /** Admits a query whose pattern also has {@code not} entries, with the texts {@code excluded}. */
  public synchronized SubstringQuery admit(SubstringQuery query, List<String> excluded) {
    long compiling =
        COMPILING_BYTES_PER_CHAR
            * Stream.concat(query.pattern().texts().stream(), excluded.stream())
                .mapToLong(String::length)
                .sum();
    charge(compiling);
    charge(query.ramBytesUsed() - compiling);
    // Made after the query has been compiled, the lean copy shares its automata.
    SubstringQuery lean = query.withoutTables();
    charge(lean.searchRamBytes());
    return choose(query, lean);
  }

  /**
   * Charges for a query's tables. If there is no room, it returns an equal query that makes none.
   */
  public synchronized SubstringQuery grantTables(SubstringQuery query) {
    return choose(query, query.withoutTables());
  }

  private SubstringQuery choose(SubstringQuery query, SubstringQuery lean) {
    long more = query.searchRamBytes() - lean.searchRamBytes();
    if (tableBytes + more > MAX_TABLE_BYTES) {
      return lean;
    }
    tableBytes += more;
    return query;
  }

  /**
   * Forgets all charges. A percolator builds its stored queries with the request's context, but
   * runs and drops them one by one, on a searcher of its own.
   */
  public synchronized void releasePatterns() {
    bytes = 0;
    tableBytes = 0;
  }

  /**
   * Adds a charge, and throws if that exceeds the budget. A refused charge is not undone, so the
   * request's further clauses are refused without compiling.
   */
  public synchronized void charge(long more) {
    bytes += more;
    if (bytes > MAX_BYTES) {
      throw new IllegalArgumentException(
          "the patterns of this request may need more than the limit of "
              + (MAX_BYTES >> 20)
              + " MiB, a quarter of the heap; use fewer or shorter ones, or give one [substring]"
              + " query an array of them");
    }
  }

  /**
   * Notes that this request fetches inner hits for a parent request, which lists up to {@code
   * limit} matches for each hit.
   */
  public void inheritLimit(int limit) {
    inheritedLimit = OptionalInt.of(limit);
  }

  /**
   * The limit that {@link #inheritLimit} noted for a context. Every fetch calls this, so it creates
   * no budget.
   */
  public static OptionalInt inheritedLimit(Object context) {
    RequestBudget budget = BY_CONTEXT.get(context);
    return budget == null ? OptionalInt.empty() : budget.inheritedLimit;
  }

  /** Notes how the request compares a field, which a change of mapping can alter at any time. */
  public synchronized void noteComparison(String field, Comparison comparison) {
    comparisons.add(field + " " + comparison);
  }

  /** The comparisons that {@link #noteComparison} noted, as sorted strings. */
  public synchronized List<String> comparisons() {
    return List.copyOf(comparisons);
  }

  /** How many more matches may be listed. */
  public synchronized int matchesLeft() {
    return Math.max(0, MAX_LISTED_MATCHES - listedMatches);
  }

  public synchronized void listed(int matches) {
    listedMatches += matches;
  }
}
