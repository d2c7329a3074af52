package dev.substring.elasticsearch;

import dev.substring.plugin.field.PercolatedTerm;
import org.elasticsearch.index.engine.Engine;
import org.elasticsearch.index.shard.IndexingOperationListener;
import org.elasticsearch.index.shard.ShardId;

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
