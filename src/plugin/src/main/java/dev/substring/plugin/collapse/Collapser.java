package dev.substring.plugin.collapse;

import dev.substring.plugin.query.Refusal;
import dev.substring.plugin.shard.Comparison;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongConsumer;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.FieldDoc;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.search.grouping.SearchGroup;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * Collapses a shard's hits on a {@code substring} field.
 *
 * <p>The host's collapsing collector reads sorted doc values straight from Lucene, and the field
 * has none. So the host collapses on a value that all hits share, with this {@code SortField} as
 * its only sort. The host thereby passes every hit to a {@link GroupingComparator}, which groups
 * the hits by their real values and the request's sort. The host still handles filters, timeouts
 * and errors, and the query runs once. Afterwards {@link #result} replaces the host's result.
 */
public final class Collapser extends SortField {
  /**
   * The best hit of each group, in order, and each group's value (null for hits without a value).
   */
  @SuppressWarnings("ArrayRecordComponent") // The hosts take arrays.
  public record Groups(FieldDoc[] heads, @Nullable Object[] values) {
    /**
     * The highest score to report: the first hit's if {@code takesFirst}, otherwise the host's own.
     */
    public float maxScore(boolean takesFirst, float hosts) {
      return heads.length == 0 ? Float.NaN : takesFirst ? heads[0].score : hosts;
    }
  }

  final String field;
  final Comparison comparison;
  final int groups;
  final @Nullable FieldDoc after;
  final LongConsumer breaker;

  /** The request's sort, then the document's number. */
  final Sort order;

  /** One comparator for each search thread. */
  private final Queue<GroupingComparator> comparators = new ConcurrentLinkedQueue<>();

  /**
   * Creates a collapser for one request on one shard.
   *
   * @param groups how many groups to keep; at least one
   * @param after the {@code search_after} value, if the request has one
   */
  public Collapser(
      String field,
      Comparison comparison,
      Sort sort,
      int groups,
      @Nullable FieldDoc after,
      LongConsumer breaker) {
    super(field, Type.DOC);
    this.field = field;
    this.comparison = comparison;
    this.groups = groups;
    this.after = after;
    this.breaker = breaker;
    SortField[] fields = Arrays.copyOf(sort.getSort(), sort.getSort().length + 1);
    fields[fields.length - 1] = FIELD_DOC;
    order = new Sort(fields);
  }

  @Override
  public FieldComparator<?> getComparator(int numHits, Pruning pruning) {
    GroupingComparator comparator = new GroupingComparator(this);
    comparators.add(comparator);
    return comparator;
  }

  @Override
  public boolean needsScores() {
    return order.needsScores();
  }

  /** A {@link Refusal} to replace the request's query if it cannot be collapsed; otherwise null. */
  public @Nullable Query refusal(boolean hasRescore, boolean hasInnerHits) {
    if (hasRescore) {
      return new Refusal(
          "[rescore] cannot follow a collapse on the substring field [" + field + "]");
    }
    // The host finds a group's inner hits by querying for its value. A query that ignores case or
    // accents would find other groups' hits too.
    return hasInnerHits && comparison.ignoresAny()
        ? new Refusal(
            "a collapse on ["
                + field
                + "] cannot have [inner_hits] while the field has [case_insensitive],"
                + " [ignore_accents] or [fold]; collapse on a [keyword] multi-field")
        : null;
  }

  /** The best groups, in order. Call it once the search has ended. */
  public Groups result() {
    List<Collection<SearchGroup<BytesRef>>> found = new ArrayList<>();
    for (GroupingComparator comparator : comparators) {
      Collection<SearchGroup<BytesRef>> own;
      try {
        own = comparator.groups();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      if (own != null) {
        found.add(own);
      }
    }
    Collection<SearchGroup<BytesRef>> merged = SearchGroup.merge(found, 0, groups, order);
    Collection<SearchGroup<BytesRef>> best = merged == null ? List.of() : merged;
    return new Groups(
        best.stream().map(this::head).toArray(FieldDoc[]::new),
        best.stream().map(group -> group.groupValue).toArray());
  }

  private FieldDoc head(SearchGroup<BytesRef> group) {
    int last = group.sortValues.length - 1;
    float score = Float.NaN;
    for (int i = 0; i < last; i++) {
      if (order.getSort()[i].getType() == Type.SCORE) {
        score = (Float) group.sortValues[i];
      }
    }
    int doc = (Integer) group.sortValues[last];
    return new FieldDoc(doc, score, Arrays.copyOf(group.sortValues, last));
  }
}
