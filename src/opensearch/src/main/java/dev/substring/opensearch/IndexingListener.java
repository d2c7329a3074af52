package dev.substring.opensearch;

import dev.substring.plugin.field.PercolatedTerm;
import org.opensearch.core.index.shard.ShardId;
import org.opensearch.index.engine.Engine;
import org.opensearch.index.shard.IndexingOperationListener;

/** Keeps {@link PercolatedTerm}s out of an index, whatever id a user gives a document. */
final class IndexingListener implements IndexingOperationListener {
  @Override
  public Engine.Index preIndex(ShardId shard, Engine.Index operation) {
    if (PercolatedTerm.isFor(operation.id())) {
      operation.docs().forEach(document -> PercolatedTerm.removeFrom(document.getFields()));
    }
    return operation;
  }
}
