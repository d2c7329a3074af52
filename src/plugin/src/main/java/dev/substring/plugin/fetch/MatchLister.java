package dev.substring.plugin.fetch;

import dev.substring.Match;
import dev.substring.MatchCursor;
import dev.substring.MatchReader;
import dev.substring.Passage;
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
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/** Lists the matches of each hit, for {@code ext.substring_matches}. It belongs to one thread. */
public final class MatchLister {
  /** The name of the extension, and of the field that it adds to a hit. */
  public static final String NAME = "substring_matches";

  /** The field that a hit has if its list was cut. */
  private static final String TRUNCATED = NAME + "_truncated";

  private static final int DEFAULT_LIMIT = 100;

  private static final int NO_TYPOS = -1;

  /** The most UTF-16 units of a match's text that are listed. */
  private static final int MAX_TEXT = 256;

  /** A match costs the request's budget 1, plus 1 for every this many UTF-16 units of its text. */
  private static final int UNITS_PER_WEIGHT = 64;

  /** {@code name} is empty if the clause has none. */
  private record Found(
      String field,
      int value,
      int start,
      int end,
      int pattern,
      int typos,
      String name,
      String text) {
    int weight() {
      return 1 + text.length() / UNITS_PER_WEIGHT;
    }
  }

  private static final Comparator<Found> ORDER =
      Comparator.comparing(Found::field)
          .thenComparingInt(Found::value)
          .thenComparingInt(Found::start)
          .thenComparingInt(Found::end)
          .thenComparingInt(Found::pattern)
          .thenComparingInt(Found::typos)
          .thenComparing(Found::name);

  private final IndexSearcher searcher;
  private final RequestBudget budget;
  private final int limit;
  private final List<Clause> clauses;
  private final Map<Clause, List<String>> names = new HashMap<>();
  private final Map<Clause, MatchReader> readers = new HashMap<>();

  /**
   * A lister of at most {@code limit} matches of a query in each hit.
   *
   * @param named the subqueries that have a {@code _name}
   */
  public MatchLister(
      Shard shard, IndexSearcher searcher, Query query, Map<String, Query> named, int limit) {
    this.searcher = searcher;
    this.budget = shard.budget();
    this.limit = limit;
    this.clauses = Clause.within(query);
    named.forEach(
        (name, one) -> {
          if (unwrapped(one) instanceof Clause clause) {
            names.computeIfAbsent(clause, unused -> new ArrayList<>()).add(name);
          }
        });
  }

  private static Query unwrapped(Query query) {
    return query instanceof BoostQuery boosted ? unwrapped(boosted.getQuery()) : query;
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
    FirstMatches first = new FirstMatches(limit, budget.matchesLeft());
    for (Clause clause : clauses) {
      if (clause.text.isIn(segment)) {
        collect(clause, segment, doc, first);
      }
    }
    List<Object> matches = new ArrayList<>();
    first.found.forEach(found -> matches.add(toJson(found)));
    budget.listed(first.weight);
    Map<String, List<Object>> fields = new HashMap<>();
    if (!matches.isEmpty()) {
      fields.put(NAME, matches);
    }
    if (first.leftOut != null) {
      fields.put(TRUNCATED, new ArrayList<>(List.of(true)));
    }
    return fields;
  }

  private void collect(Clause clause, LeafReaderContext segment, int doc, FirstMatches first)
      throws IOException {
    String field = clause.text.field();
    SubstringPattern pattern = clause.pattern();
    List<String> itsNames = names.getOrDefault(clause, List.of(""));
    if (pattern == null) {
      clause
          .passingValues(segment, doc)
          .forEach(
              (number, value) -> {
                for (String name : itsNames) {
                  first.offer(
                      new Found(field, number, 0, value.length(), 0, NO_TYPOS, name, cut(value)));
                }
              });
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
      String text = text(cursor);
      wanted = false;
      for (String name : itsNames) {
        wanted |=
            first.offer(
                new Found(
                    field,
                    match.value(),
                    match.start(),
                    match.end(),
                    match.pattern(),
                    typos,
                    name,
                    text));
      }
    }
  }

  /** The match's text, cut to {@link #MAX_TEXT}. For a long match, only the start is read. */
  private static String text(MatchCursor cursor) throws IOException {
    if (cursor.end() - cursor.start() <= MAX_TEXT) {
      return cursor.text();
    }
    Passage passage = cursor.passage(2 * MAX_TEXT, 0);
    return cut(passage.text().substring((int) (cursor.start() - passage.start())));
  }

  private static String cut(String text) {
    return text.length() <= MAX_TEXT
        ? text
        : text.substring(
            0, Character.isLowSurrogate(text.charAt(MAX_TEXT)) ? MAX_TEXT - 1 : MAX_TEXT);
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
    if (!found.name.isEmpty()) {
      json.put("name", found.name);
    }
    json.put("text", found.text);
    if (found.text.length() < found.end - found.start) {
      json.put("text_truncated", true);
    }
    return json;
  }

  /** Keeps the earliest distinct matches offered, up to a maximum count and total weight. */
  private static final class FirstMatches {
    final NavigableSet<Found> found = new TreeSet<>(ORDER);
    int weight;

    /** The earliest match that did not fit, or null if all did. */
    @Nullable Found leftOut;

    private final int maxSize;
    private final int maxWeight;

    FirstMatches(int maxSize, int maxWeight) {
      this.maxSize = maxSize;
      this.maxWeight = maxWeight;
    }

    /** Returns false if no match after this one can be kept. */
    boolean offer(Found match) {
      if (hasRoomFor(match) && found.add(match)) {
        weight += match.weight();
        while (found.size() > maxSize || weight > maxWeight) {
          leftOut = found.last();
          found.remove(leftOut);
          weight -= leftOut.weight();
        }
      }
      return hasRoomFor(match);
    }

    private boolean hasRoomFor(Found match) {
      return leftOut == null || ORDER.compare(match, leftOut) < 0;
    }
  }
}
