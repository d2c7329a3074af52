package dev.substring.elasticsearch;

import java.util.List;
import java.util.Set;
import org.elasticsearch.action.ActionListener;
import org.elasticsearch.action.ActionRequest;
import org.elasticsearch.action.support.ActionFilter;
import org.elasticsearch.action.support.IndicesOptions;
import org.elasticsearch.action.termvectors.MultiTermVectorsRequest;
import org.elasticsearch.action.termvectors.TermVectorsRequest;
import org.elasticsearch.cluster.ClusterState;
import org.elasticsearch.cluster.metadata.IndexMetadata;
import org.elasticsearch.cluster.metadata.IndexNameExpressionResolver;
import org.elasticsearch.cluster.service.ClusterService;
import org.elasticsearch.common.regex.Regex;

/**
 * Refuses {@code _termvectors} on a {@code substring} field, which the host would leave out. The
 * host gives term vectors only to subclasses of its own string type, and a composite aggregation
 * would walk the terms of such a subclass.
 */
final class TermVectorsFilter extends ActionFilter.Simple {
  private final ClusterService cluster;
  private final IndexNameExpressionResolver names;

  TermVectorsFilter(ClusterService cluster, IndexNameExpressionResolver names) {
    this.cluster = cluster;
    this.names = names;
  }

  @Override
  public int order() {
    return 0;
  }

  @Override
  protected boolean apply(String action, ActionRequest request, ActionListener<?> listener) {
    if (request instanceof TermVectorsRequest one) {
      check(one);
    } else if (request instanceof MultiTermVectorsRequest many) {
      many.getRequests().forEach(this::check);
    }
    return true;
  }

  private void check(TermVectorsRequest request) {
    Set<String> asked = request.selectedFields();
    if (asked == null || request.index() == null) {
      return;
    }
    ClusterState state = cluster.state();
    List<String> indices =
        List.of(
            names.concreteIndexNames(state, IndicesOptions.lenientExpandOpen(), request.index()));
    for (IndexMetadata index : HostVersion.indices(state)) {
      if (indices.contains(index.getIndex().getName())) {
        for (String field : TermsGuard.fieldsOf(index)) {
          // more_like_this asks for * on behalf of a user who wants the words of text fields.
          if (asked.stream()
              .anyMatch(name -> !name.equals("*") && Regex.simpleMatch(name, field))) {
            throw new IllegalArgumentException(
                "the substring field ["
                    + field
                    + "] has no term vectors; get its values with [docvalue_fields]");
          }
        }
      }
    }
  }
}
