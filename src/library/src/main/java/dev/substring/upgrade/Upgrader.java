package dev.substring.upgrade;

import dev.substring.search.Sources;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterMergePolicy;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.MergePolicy;
import org.apache.lucene.index.MergeTrigger;
import org.apache.lucene.index.SegmentInfos;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.SlowCodecReaderWrapper;
import org.apache.lucene.search.Sort;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.LockObtainFailedException;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;

/** Rewrites an index in place, segment by segment, with some fields in format 2. */
public final class Upgrader {
  private Upgrader() {}

  public static void upgrade(Directory directory, IndexWriterConfig config, List<String> fields)
      throws IOException {
    SegmentInfos commit = SegmentInfos.readLatestCommit(directory);
    try (DirectoryReader reader = DirectoryReader.open(directory)) {
      checkFields(reader, fields);
      adopt(reader, config);
      config.setIndexCreatedVersionMajor(commit.getIndexCreatedVersionMajor());
      // A new index in the same folder leaves the old one's files alone until it commits.
      config.setOpenMode(IndexWriterConfig.OpenMode.CREATE).setCommitOnClose(false);
      // Merging could change the order of the documents, and another thread would hide an error.
      config
          .setMergePolicy(new OneByOne(config.getMergePolicy()))
          .setMergeScheduler(new SerialMergeScheduler());
      try (IndexWriter writer = new IndexWriter(directory, config)) {
        if (!reader.isCurrent()) {
          throw new LockObtainFailedException("another writer has just changed the index");
        }
        for (LeafReaderContext segment : reader.leaves()) {
          writer.addIndexes(SlowCodecReaderWrapper.wrap(new UpgradedSegment(segment, fields)));
        }
        writer.setLiveCommitData(reader.getIndexCommit().getUserData().entrySet());
        writer.commit();
      }
    }
  }

  private static void checkFields(DirectoryReader reader, List<String> fields) throws IOException {
    FieldInfos known = FieldInfos.getMergedFieldInfos(reader);
    for (String field : fields) {
      if (reader.maxDoc() > 0
          && known.fieldInfo(field) == null
          && Sources.formatVersion(reader, field) == 0) {
        throw new IllegalArgumentException(
            "no document has the field \"" + field + "\", so the index was left as it is");
      }
    }
  }

  /**
   * Copies the settings that a writer must share with the index: the sort, the soft-deletes field
   * and the parent field.
   */
  private static void adopt(DirectoryReader reader, IndexWriterConfig config) {
    for (LeafReaderContext segment : reader.leaves()) {
      Sort sort = ((SegmentReader) segment.reader()).getSegmentInfo().info.getIndexSort();
      if (sort != null && config.getIndexSort() == null) {
        config.setIndexSort(sort);
      }
      FieldInfos infos = segment.reader().getFieldInfos();
      if (infos.getSoftDeletesField() != null) {
        config.setSoftDeletesField(infos.getSoftDeletesField());
      }
      boolean hasParentFields = Version.LATEST.major > 9 || Version.LATEST.minor >= 10;
      if (hasParentFields && infos.getParentField() != null) {
        config.setParentField(infos.getParentField());
      }
    }
  }

  /** Starts no merges, and leaves other choices, such as compound files, to the wrapped policy. */
  private static final class OneByOne extends FilterMergePolicy {
    OneByOne(MergePolicy in) {
      super(in);
    }

    @Override
    public @Nullable MergeSpecification findMerges(
        MergeTrigger trigger, SegmentInfos segments, MergeContext context) {
      return null;
    }

    @Override
    public @Nullable MergeSpecification findFullFlushMerges(
        MergeTrigger trigger, SegmentInfos segments, MergeContext context) {
      return null;
    }
  }
}
