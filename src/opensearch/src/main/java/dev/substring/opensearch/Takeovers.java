package dev.substring.opensearch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.opensearch.Version;
import org.opensearch.action.IndicesRequest;
import org.opensearch.action.support.IndicesOptions;
import org.opensearch.cluster.metadata.IndexNameExpressionResolver;
import org.opensearch.common.inject.Inject;
import org.opensearch.common.unit.TimeValue;
import org.opensearch.core.index.Index;
import org.opensearch.core.transport.TransportResponse;
import org.opensearch.index.IndexService;
import org.opensearch.index.shard.IndexShard;
import org.opensearch.indices.IndicesService;
import org.opensearch.tasks.Task;
import org.opensearch.threadpool.ThreadPool;
import org.opensearch.transport.TransportChannel;
import org.opensearch.transport.TransportInterceptor;
import org.opensearch.transport.TransportRequest;
import org.opensearch.transport.TransportRequestHandler;

/**
 * Holds back a {@code GET}, {@code _explain} or the like while a shard takes a new primary term.
 * The host may then read the shard through an engine of its own, in which a {@code substring} field
 * has no terms for a role's query to find. A read is repeated if the primary term changed while it
 * ran.
 */
public final class Takeovers implements TransportInterceptor {
  private static final TimeValue PAUSE = TimeValue.timeValueMillis(20);

  private volatile @Nullable Node node;

  private record Node(
      IndicesService indices, IndexNameExpressionResolver names, ThreadPool threads) {}

  Takeovers() {}

  /** The host calls this before it takes any request. */
  @Inject
  public void start(IndicesService indices, IndexNameExpressionResolver names, ThreadPool threads) {
    node = new Node(indices, names, threads);
  }

  @Override
  public <T extends TransportRequest> TransportRequestHandler<T> interceptHandler(
      String action, String executor, boolean forceExecution, TransportRequestHandler<T> handler) {
    return action.startsWith("indices:data/read/") && action.endsWith("[s]")
        ? (request, channel, task) -> read(handler, request, channel, task)
        : handler;
  }

  private <T extends TransportRequest> void read(
      TransportRequestHandler<T> handler, T request, TransportChannel channel, Task task)
      throws Exception {
    List<Copy> copies = request instanceof IndicesRequest read ? copies(read) : List.of();
    if (copies.isEmpty()) {
      handler.messageReceived(request, channel, task);
      return;
    }
    ThreadPool threads = Objects.requireNonNull(node).threads;
    Runnable again =
        threads
            .getThreadContext()
            .preserveContext(
                () -> {
                  try {
                    read(handler, request, channel, task);
                  } catch (Exception e) {
                    TransportChannel.sendErrorResponse(channel, task.getAction(), request, e);
                  }
                });
    Runnable later = () -> threads.schedule(again, PAUSE, ThreadPool.Names.GENERIC);
    if (copies.stream().anyMatch(Copy::isTakingOver)) {
      later.run();
    } else {
      handler.messageReceived(request, new Reply(channel, copies, later), task);
    }
  }

  /**
   * All of this node's shards of the requested indices that have a {@code substring} field. A
   * request does not show which shard it reads.
   */
  private List<Copy> copies(IndicesRequest request) {
    Node node = Objects.requireNonNull(this.node);
    List<Copy> copies = new ArrayList<>();
    for (Index index :
        node.names.concreteIndices(
            node.indices.clusterService().state(),
            IndicesOptions.lenientExpandHidden(),
            true,
            request.indices())) {
      IndexService shards = node.indices.indexService(index);
      if (shards != null && SubstringMapper.isIn(shards.mapperService())) {
        shards.forEach(shard -> copies.add(new Copy(shard, shard.getPendingPrimaryTerm())));
      }
    }
    return copies;
  }

  private record Copy(IndexShard shard, long term) {
    /** The host announces a term, blocks operations, sets the term, and then changes engines. */
    boolean isTakingOver() {
      return shard.getOperationPrimaryTerm() < term
          || shard.getActiveOperationsCount() == IndexShard.OPERATIONS_BLOCKED;
    }

    boolean hasNewTerm() {
      return shard.getPendingPrimaryTerm() != term;
    }
  }

  private record Reply(TransportChannel in, List<Copy> copies, Runnable again)
      implements TransportChannel {
    @Override
    public void sendResponse(TransportResponse response) throws IOException {
      if (copies.stream().anyMatch(Copy::hasNewTerm)) {
        again.run();
      } else {
        in.sendResponse(response);
      }
    }

    @Override
    public void sendResponse(Exception exception) throws IOException {
      in.sendResponse(exception);
    }

    @Override
    public String getProfileName() {
      return in.getProfileName();
    }

    @Override
    public String getChannelType() {
      return in.getChannelType();
    }

    @Override
    public Version getVersion() {
      return in.getVersion();
    }

    @Override
    public <T> Optional<T> get(String name, Class<T> type) {
      return in.get(name, type);
    }
  }
}
