package dev.substring.plugin.fetch;

import dev.substring.Match;
import dev.substring.MatchCursor;
import dev.substring.MatchReader;
import dev.substring.SubstringPattern;
import dev.substring.plugin.query.Clause;
import dev.substring.plugin.query.Options;
import dev.substring.plugin.shard.RequestBudget;
import dev.substring.plugin.shard.Shard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/** Lists the matches of each hit, for {@code ext.substring_matches}. It belongs to one thread. */
public final class MatchLister {
  /** The name of the extension, and of the field that it adds to a hit. */
  public static final String NAME = "substring_matches";

  /** The field that a hit has if its list was cut. */
  private static final String TRUNCATED = NAME + "_truncated";

  private static final int DEFAULT_LIMIT = 100;

  private static final int NO_TYPOS = -1;

  private record Found(String field, int value, int start, int end, int pattern, int typos) {}

  private static final Comparator<Found> ORDER =
      Comparator.comparing(Found::field)
          .thenComparingInt(Found::value)
          .thenComparingInt(Found::start)
          .thenComparingInt(Found::end)
          .thenComparingInt(Found::pattern)
          .thenComparingInt(Found::typos);

  private final IndexSearcher searcher;
  private final RequestBudget budget;
  private final int limit;
  private final List<Clause> clauses;
  private final Map<Clause, MatchReader> readers = new HashMap<>();

  /** A lister of at most {@code limit} matches of a query in each hit. */
  public MatchLister(Shard shard, IndexSearcher searcher, Query query, int limit) {
    this.searcher = searcher;
    this.budget = shard.budget();
    this.limit = limit;
    this.clauses = Clause.within(query);
  }

  /** Reads the body of the extension. */
  public static int parseLimit(Map<String, ?> body) {
    Options options = new Options(NAME, body);
    double limit = options.number("limit", DEFAULT_LIMIT);
    options.finish();
    if (limit != Math.rint(limit) || limit < 0 || limit > RequestBudget.MAX_LISTED_MATCHES) {
      throw options.wrong(
          "limit",
          "a whole number from 0 to " + RequestBudget.MAX_LISTED_MATCHES,
          body.get("limit"));
    }
    return (int) limit;
  }

  /** The fields to add to a hit. */
  public Map<String, List<Object>> fields(LeafReaderContext segment, int doc) throws IOException {
    int most = Math.min(limit, budget.matchesLeft());
    // One more than may be listed shows that the list is cut.
    FirstMatches first = new FirstMatches(most + 1);
    for (Clause clause : clauses) {
      if (clause.text.isIn(segment)) {
        collect(clause, segment, doc, first);
      }
    }
    List<Object> matches = new ArrayList<>();
    first.found.stream().limit(most).forEach(found -> matches.add(toJson(found)));
    budget.listed(matches.size());
    Map<String, List<Object>> fields = new HashMap<>();
    if (!matches.isEmpty()) {
      fields.put(NAME, matches);
    }
    if (first.found.size() > most) {
      fields.put(TRUNCATED, new ArrayList<>(List.of(true)));
    }
    return fields;
  }

  private void collect(Clause clause, LeafReaderContext segment, int doc, FirstMatches first)
      throws IOException {
    String field = clause.text.field();
    SubstringPattern pattern = clause.pattern();
    if (pattern == null) {
      clause
          .passingValues(segment, doc)
          .forEach(
              (number, value) ->
                  first.offer(new Found(field, number, 0, value.length(), 0, NO_TYPOS)));
      return;
    }
    MatchCursor cursor =
        readers
            .computeIfAbsent(
                clause,
                unused ->
                    new MatchReader(searcher, budget.grantTables(clause.text.positions(pattern))))
            .cursor(segment.docBase + doc);
    boolean wanted = true;
    while (wanted && cursor.next()) {
      Match match = cursor.match();
      int typos = pattern.maxTypos().isPresent() ? cursor.typos() : NO_TYPOS;
      wanted =
          first.offer(
              new Found(field, match.value(), match.start(), match.end(), match.pattern(), typos));
    }
  }

  private static Map<String, Object> toJson(Found found) {
    Map<String, Object> json = new LinkedHashMap<>(8);
    json.put("field", found.field);
    json.put("value", found.value);
    json.put("start", found.start);
    json.put("end", found.end);
    json.put("pattern", found.pattern);
    if (found.typos != NO_TYPOS) {
      json.put("typos", found.typos);
    }
    return json;
  }

  /** The first so many distinct matches of all that are offered. */
  private static final class FirstMatches {
    final NavigableSet<Found> found = new TreeSet<>(ORDER);
    private final int size;

    FirstMatches(int size) {
      this.size = size;
    }

    /** Returns false if no later match can be among the first. */
    boolean offer(Found match) {
      found.add(match);
      return found.size() <= size || !match.equals(found.pollLast());
    }
  }
}
