package dev.substring.plugin.engine;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A cluster's {@link ForeignIndex foreign indices}. Most clusters have none, and then a request
 * costs nothing.
 *
 * @param <M> the host's description of an index, which is replaced whenever the index changes
 */
public final class ForeignIndices<M> {
  private final Function<M, Optional<ForeignIndex>> inspection;
  private IdentityHashMap<M, Optional<ForeignIndex>> inspected = new IdentityHashMap<>();
  private volatile List<ForeignIndex> found = List.of();

  /** {@code inspection} runs once for each description of an index. */
  public ForeignIndices(Function<M, Optional<ForeignIndex>> inspection) {
    this.inspection = inspection;
  }

  /** Records the cluster's current indices. Only one thread may call this. */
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

  /**
   * The foreign indices that a request reads. Thread-safe.
   *
   * @param resolver expands index names, aliases and patterns to concrete indices
   */
  public List<ForeignIndex> among(String[] names, UnaryOperator<String[]> resolver) {
    // A name with a single colon refers to an index in a remote cluster.
    String[] local =
        Stream.of(names).filter(name -> !name.matches("[^:<]*:[^:].*")).toArray(String[]::new);
    if (local.length == 0 && names.length > 0) {
      return List.of();
    }
    Set<String> concrete = Set.copyOf(List.of(resolver.apply(local)));
    return found.stream().filter(index -> concrete.contains(index.name())).toList();
  }

  /** Whether an action has to be checked at all. Thread-safe. */
  public boolean concern(String action) {
    return !found.isEmpty() && action.startsWith("indices:data/read/");
  }
}
