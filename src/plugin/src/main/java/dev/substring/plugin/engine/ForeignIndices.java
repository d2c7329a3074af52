package dev.substring.plugin.engine;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A cluster's {@link ForeignIndex foreign indices}. Most have none, and then a request costs
 * nothing.
 *
 * @param <M> the host's description of an index, which is replaced whenever the index changes
 */
public final class ForeignIndices<M> {
  private final Function<M, Optional<ForeignIndex>> inspection;
  private IdentityHashMap<M, Optional<ForeignIndex>> inspected = new IdentityHashMap<>();
  private volatile List<ForeignIndex> found = List.of();

  /** The inspection is run once for each description. */
  public ForeignIndices(Function<M, Optional<ForeignIndex>> inspection) {
    this.inspection = inspection;
  }

  /** Takes all the indices that the cluster has now. One thread calls it. */
  public void update(Iterable<M> indices) {
    IdentityHashMap<M, Optional<ForeignIndex>> next = new IdentityHashMap<>();
    List<ForeignIndex> foreign = new ArrayList<>();
    for (M index : indices) {
      Optional<ForeignIndex> known = inspected.get(index);
      Optional<ForeignIndex> result = known == null ? inspection.apply(index) : known;
      next.put(index, result);
      result.ifPresent(foreign::add);
    }
    inspected = next;
    found = List.copyOf(foreign);
  }

  /** For any thread. */
  public List<ForeignIndex> all() {
    return found;
  }
}
