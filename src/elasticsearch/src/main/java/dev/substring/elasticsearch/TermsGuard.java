package dev.substring.elasticsearch;

import dev.substring.plugin.engine.ForeignIndex;
import dev.substring.plugin.engine.ForeignIndices;
import dev.substring.plugin.field.IndexedValues;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.elasticsearch.action.ActionListener;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.IndicesRequest;
import org.elasticsearch.action.explain.ExplainRequest;
import org.elasticsearch.action.search.SearchContextId;
import org.elasticsearch.action.search.SearchRequest;
import org.elasticsearch.action.support.ActionFilter;
import org.elasticsearch.action.support.IndicesOptions;
import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.cluster.metadata.IndexNameExpressionResolver;
import org.elasticsearch.cluster.metadata.MappingMetadata;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.common.bytes.BytesReference;
import org.elasticsearch.common.regex.Regex;
import org.elasticsearch.common.settings.IndexScopedSettings;
import org.elasticsearch.index.IndexSettings;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.threadpool.ThreadPool;
import org.jspecify.annotations.Nullable;

/** Refuses the requests that would read terms which a {@link ForeignIndex} lacks. */
public final class TermsGuard extends ActionFilter.Simple {
  /**
   * The thread context key under which security records a user's permissions on each index of a
   * request.
   */
  private static final String PERMISSIONS = "_indices_permissions";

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
            foreign.update(HostVersion.indices(change.state()));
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

  static Set<String> fieldsOf(IndexMetadata index) {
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
      String[] names =
          request instanceof SearchRequest search && search.pointInTimeBuilder() != null
              ? SearchContextId.decodeIndices(search.pointInTimeBuilder().getEncodedId())
              : Objects.requireNonNullElse(read.indices(), new String[0]);
      List<ForeignIndex> targets = foreign.among(names, this::resolve);
      String body = targets.isEmpty() ? "" : body(request);
      for (ForeignIndex index : targets) {
        index.checkRequest(
            body, roleQueries(index.name()), alias -> Regex.simpleMatch(names, alias), false);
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

  /**
   * The queries of the user's roles, read by reflection: security's classes are in a module that
   * the plugin cannot depend on.
   */
  private String roleQueries(String index) {
    Object all = node().threads.getThreadContext().getTransient(PERMISSIONS);
    try {
      Object documents = call(call(all, "getIndexPermissions", index), "getDocumentPermissions");
      Object queries = call(documents, "getListOfQueries");
      return queries instanceof List<?> sets
          ? sets.stream()
              .flatMap(set -> ((Collection<?>) set).stream())
              .map(query -> ((BytesReference) query).utf8ToString())
              .collect(Collectors.joining())
          : "";
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "cannot tell whether a role's query is safe on [" + index + "]", e);
    }
  }

  /** Calls a public method through the nearest class or superclass that its module exports. */
  private static @Nullable Object call(@Nullable Object object, String name, String... arguments)
      throws ReflectiveOperationException {
    Class<?>[] types = Stream.of(arguments).map(String::getClass).toArray(Class<?>[]::new);
    for (Class<?> type = object == null ? null : object.getClass();
        type != null;
        type = type.getSuperclass()) {
      Method method = type.getMethod(name, types);
      if (method.canAccess(object)) {
        return method.invoke(object, (Object[]) arguments);
      }
    }
    return null;
  }
}
