package dev.substring.plugin.collapse;

import dev.substring.plugin.field.SortedValues;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.FieldComparator;
import org.apache.lucene.search.LeafFieldComparator;
import org.apache.lucene.search.Pruning;
import org.apache.lucene.search.Scorable;
import org.apache.lucene.search.SimpleFieldComparator;
import org.apache.lucene.search.grouping.FirstPassGroupingCollector;
import org.apache.lucene.search.grouping.GroupSelector;
import org.apache.lucene.search.grouping.SearchGroup;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/**
 * A comparator that tells the host that all hits are equal, and meanwhile groups each hit that it
 * is asked to compare. It belongs to one thread. See {@link Collapser}.
 */
final class GroupingComparator extends SimpleFieldComparator<Object> {
  private final Collapser collapser;
  private final FirstPassGroupingCollector<BytesRef> collector;

  /** Compares a hit with {@code search_after}. The hosts allow that with one sort field only. */
  private final @Nullable FieldComparator<Object> after;

  private @Nullable LeafFieldComparator segmentAfter;
  private int lastDoc;

  @SuppressWarnings("unchecked") // The host has parsed the value for this very sort field.
  GroupingComparator(Collapser collapser) {
    this.collapser = collapser;
    collector = new FirstPassGroupingCollector<>(new Selector(), collapser.order, collapser.groups);
    if (collapser.after == null) {
      after = null;
    } else {
      after = (FieldComparator<Object>) collapser.order.getSort()[0].getComparator(1, Pruning.NONE);
      after.setTopValue(collapser.after.fields[0]);
    }
  }

  /** The best groups, or null if there was no hit. */
  @Nullable Collection<SearchGroup<BytesRef>> groups() throws IOException {
    return collector.getTopGroups(0);
  }

  @Override
  protected void doSetNextReader(LeafReaderContext segment) throws IOException {
    collector.getLeafCollector(segment);
    segmentAfter = after == null ? null : after.getLeafComparator(segment);
    lastDoc = -1;
  }

  @Override
  public void setScorer(Scorable scorer) throws IOException {
    collector.setScorer(scorer);
  }

  /** The host calls this or {@link #compareBottom} for each hit, and may call both. */
  @Override
  public void copy(int slot, int doc) throws IOException {
    if (doc != lastDoc) {
      collector.collect(doc);
    }
    lastDoc = doc;
  }

  @Override
  public int compareBottom(int doc) throws IOException {
    copy(0, doc);
    return 0;
  }

  /** The host skips a hit unless this is negative. */
  @Override
  public int compareTop(int doc) throws IOException {
    int direction = collapser.order.getSort()[0].getReverse() ? -1 : 1;
    return direction * Objects.requireNonNull(segmentAfter).compareTop(doc);
  }

  @Override
  public int compare(int slot, int other) {
    return 0;
  }

  @Override
  public void setBottom(int slot) {}

  @Override
  public void setTopValue(Object value) {}

  @Override
  public Object value(int slot) {
    return 0;
  }

  private final class Selector extends GroupSelector<BytesRef> {
    private @Nullable SortedValues values;
    private @Nullable BytesRef current;

    @Override
    public void setNextReader(LeafReaderContext segment) throws IOException {
      values = new SortedValues(segment, collapser.field, collapser.comparison, collapser.breaker);
    }

    @Override
    public State advanceTo(int doc) throws IOException {
      List<BytesRef> own = Objects.requireNonNull(values).get(doc);
      if (own.size() > 1) {
        throw new IllegalArgumentException(
            "cannot collapse on [" + collapser.field + "]: the field must be single valued");
      }
      current = own.isEmpty() ? null : own.get(0);
      return current == null ? State.SKIP : State.ACCEPT;
    }

    @Override
    public @Nullable BytesRef currentValue() {
      return current;
    }

    @Override
    public @Nullable BytesRef copyValue() {
      return current;
    }

    @Override
    public void setScorer(Scorable scorer) {}

    @Override
    public void setGroups(Collection<SearchGroup<BytesRef>> groups) {}
  }
}
