package dev.substring.elasticsearch;

import java.util.Objects;
import java.util.concurrent.Executor;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.action.support.single.shard.SingleShardRequest;
import org.elasticsearch.core.TimeValue;
import org.elasticsearch.index.shard.IndexShard;
import org.elasticsearch.indices.IndicesService;
import org.elasticsearch.injection.guice.Inject;
import org.elasticsearch.tasks.Task;
import org.elasticsearch.threadpool.ThreadPool;
import org.elasticsearch.transport.TransportChannel;
import org.elasticsearch.transport.TransportInterceptor;
import org.elasticsearch.transport.TransportRequest;
import org.elasticsearch.transport.TransportRequestHandler;
import org.elasticsearch.transport.TransportResponse;
import org.jspecify.annotations.Nullable;

/**
 * Holds back a {@code GET}, {@code _explain} or the like while a shard takes a new primary term.
 * The host may then read the shard through an engine of its own, in which a {@code substring} field
 * has no terms for a role's query to find. A read is repeated if the primary term changed while it
 * ran.
 */
public final class Takeovers implements TransportInterceptor {
  private static final TimeValue PAUSE = TimeValue.timeValueMillis(20);

  private volatile @Nullable IndicesService indices;

  Takeovers() {}

  /** The host calls this before it takes any request. */
  @Inject
  public void start(IndicesService indices) {
    this.indices = indices;
  }

  @Override
  public <T extends TransportRequest> TransportRequestHandler<T> interceptHandler(
      String action, Executor executor, boolean force, TransportRequestHandler<T> handler) {
    return action.startsWith("indices:data/read/") && action.endsWith("[s]")
        ? (request, channel, task) -> read(handler, request, channel, task)
        : handler;
  }

  private <T extends TransportRequest> void read(
      TransportRequestHandler<T> handler, T request, TransportChannel channel, Task task)
      throws Exception {
    IndexShard shard =
        request instanceof SingleShardRequest<?> read && read.shards().get(0) != null
            ? Objects.requireNonNull(indices).getShardOrNull(read.shards().get(0))
            : null;
    if (shard == null
        || shard.mapperService() == null
        || !SubstringMapper.isIn(shard.mapperService().mappingLookup())) {
      handler.messageReceived(request, channel, task);
      return;
    }
    ThreadPool threads = shard.getThreadPool();
    Runnable again =
        threads
            .getThreadContext()
            .preserveContext(
                () -> {
                  try {
                    read(handler, request, channel, task);
                  } catch (Exception e) {
                    channel.sendResponse(e);
                  }
                });
    Runnable later = () -> threads.schedule(again, PAUSE, threads.generic());
    // The host announces a term, blocks operations, sets the term, and then changes engines.
    long term = shard.getPendingPrimaryTerm();
    if (shard.getOperationPrimaryTerm() < term
        || shard.getActiveOperationsCount() == IndexShard.OPERATIONS_BLOCKED) {
      later.run();
    } else {
      handler.messageReceived(request, new Reply(channel, shard, term, later), task);
    }
  }

  private record Reply(TransportChannel in, IndexShard shard, long term, Runnable again)
      implements TransportChannel {
    @Override
    public void sendResponse(TransportResponse response) {
      if (shard.getPendingPrimaryTerm() == term) {
        in.sendResponse(response);
      } else {
        again.run();
      }
    }

    @Override
    public void sendResponse(Exception exception) {
      in.sendResponse(exception);
    }

    @Override
    public String getProfileName() {
      return in.getProfileName();
    }

    @Override
    public TransportVersion getVersion() {
      return in.getVersion();
    }
  }
}
