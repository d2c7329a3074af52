package dev.substring.opensearch;

import dev.substring.plugin.engine.ForeignIndex;
import dev.substring.plugin.engine.ForeignIndices;
import dev.substring.plugin.field.IndexedValues;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.opensearch.action.ActionRequest;
import org.opensearch.action.IndicesRequest;
import org.opensearch.action.explain.ExplainRequest;
import org.opensearch.action.search.SearchRequest;
import org.opensearch.action.support.ActionFilter;
import org.opensearch.action.support.IndicesOptions;
import org.opensearch.cluster.metadata.IndexMetadata;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.cluster.metadata.MappingMetadata;
import org.opensearch.cluster.service.ClusterService;
import org.opensearch.common.inject.Inject;
import org.opensearch.common.regex.Regex;
import org.opensearch.common.settings.IndexScopedSettings;
import org.opensearch.core.action.ActionListener;
import org.opensearch.index.IndexSettings;
import org.opensearch.threadpool.ThreadPool;

/** Refuses the requests that would read terms which a {@link ForeignIndex} lacks. */
public final class TermsGuard extends ActionFilter.Simple {
  /** The header in which the security plugin puts the queries of a user's roles. */
  private static final String ROLE_QUERIES = "_opendistro_security_dls_query";

  private final Engines engines;
  private final ForeignIndices<IndexMetadata> foreign = new ForeignIndices<>(this::inspect);
  private volatile @Nullable Node node;

  private record Node(
      ClusterService cluster,
      IndexNameExpressionResolver names,
      ThreadPool threads,
      IndexScopedSettings settings) {}

  TermsGuard(Engines engines) {
    this.engines = engines;
  }

  /** The host calls this before it takes any request. */
  @Inject
  public void start(
      ClusterService cluster,
      IndexNameExpressionResolver names,
      ThreadPool threads,
      IndexScopedSettings settings) {
    node = new Node(cluster, names, threads, settings);
    cluster.addHighPriorityApplier(
        change -> {
          if (change.metadataChanged()) {
            foreign.update(change.state().metadata());
          }
        });
  }

  private Optional<ForeignIndex> inspect(IndexMetadata index) {
    Set<String> fields = fieldsOf(index);
    if (fields.isEmpty() || index.getState() == IndexMetadata.State.CLOSE || !isForeign(index)) {
      return Optional.empty();
    }
    Map<String, String> filters = new HashMap<>();
    index.getAliases().forEach((name, alias) -> filters.put(name, String.valueOf(alias.filter())));
    return Optional.of(new ForeignIndex(index.getIndex().getName(), fields, filters));
  }

  private static Set<String> fieldsOf(IndexMetadata index) {
    MappingMetadata mapping = index.mapping();
    return mapping == null || !mapping.source().string().contains(IndexedValues.TYPE)
        ? Set.of()
        : ForeignIndex.fieldsOf(mapping.sourceAsMap());
  }

  /**
   * Never throws, because the host is applying a cluster state. An index with bad settings does not
   * open anyway.
   */
  private boolean isForeign(IndexMetadata index) {
    try {
      return engines.isForeign(
          new IndexSettings(index, node().cluster.getSettings(), node().settings));
    } catch (RuntimeException badSettings) {
      return true;
    }
  }

  private Node node() {
    return Objects.requireNonNull(node);
  }

  /** Runs after security's filter, which records the user's roles. */
  @Override
  public int order() {
    return 0;
  }

  @Override
  protected boolean apply(String action, ActionRequest request, ActionListener<?> listener) {
    if (foreign.concern(action) && request instanceof IndicesRequest read) {
      String[] names = Objects.requireNonNullElse(read.indices(), new String[0]);
      List<ForeignIndex> targets = foreign.among(names, this::resolve);
      String body = targets.isEmpty() ? "" : body(request);
      for (ForeignIndex index : targets) {
        index.checkRequest(body, roleQueries(), alias -> Regex.simpleMatch(names, alias), true);
      }
    }
    return true;
  }

  private String[] resolve(String[] names) {
    return node()
        .names
        .concreteIndexNames(
            node().cluster.state(), IndicesOptions.lenientExpandHidden(), true, names);
  }

  private static String body(ActionRequest request) {
    return String.valueOf(
        request instanceof SearchRequest search
            ? search.source()
            : request instanceof ExplainRequest explain ? explain.query() : null);
  }

  /** The header is a serialized map, in which the queries stand as plain text. */
  private String roleQueries() {
    String header = node().threads.getThreadContext().getHeader(ROLE_QUERIES);
    return header == null
        ? ""
        : new String(Base64.getMimeDecoder().decode(header), StandardCharsets.UTF_8);
  }
}
