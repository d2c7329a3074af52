package dev.substring.copy;

import dev.substring.format2.Format2Source;
import dev.substring.format2.codec.PackedFile;
import dev.substring.scan.WorkMeter;
import dev.substring.source.CopyUse;
import dev.substring.source.Damage;
import dev.substring.text.Blocks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.util.IOUtils;

/**
 * A copy's file, mapped into memory. Lucene does not tell when a search ends, so each reader that
 * has been searched holds the mapping until that reader is closed.
 */
final class Mapping {
  /**
   * How long a check of the file's modification time stays valid. Checking for every search would
   * slow the fastest searches by a fifth.
   */
  private static final long TRUSTED_NANOS = 1_000_000;

  private final PackedFile packed;
  private final Path file;
  private final long modified;
  private final Damage damage = new Damage(this::verify);

  /** Stands for this mapping in per-segment cache keys, which must not keep the mapping alive. */
  private final Object identity = new Object();

  private final AtomicInteger holders = new AtomicInteger(1);
  private volatile long checkedAt = System.nanoTime();
  private volatile boolean isSpoilt;

  Mapping(PackedFile packed, Path file, long modified) {
    this.packed = packed;
    this.file = file;
    this.modified = modified;
  }

  /** Whether the file was there, and unchanged, a moment ago. */
  boolean seemsSound() {
    return System.nanoTime() - checkedAt < TRUSTED_NANOS ? !isSpoilt : isSound();
  }

  boolean isSound() {
    if (modified(file) != modified) {
      isSpoilt = true;
    }
    checkedAt = System.nanoTime();
    return !isSpoilt;
  }

  /** A file's modification time in milliseconds, or -1 if the file is gone. */
  static long modified(Path file) {
    try {
      return Files.getLastModifiedTime(file).toMillis();
    } catch (IOException gone) {
      return -1;
    }
  }

  private void verify() throws IOException {
    try {
      packed.verify();
    } catch (CorruptIndexException damaged) {
      isSpoilt = true;
      throw damaged;
    }
  }

  CopyUse use(SegmentReader reader, Blocks blocks, WorkMeter work) throws IOException {
    return new CopyUse(
        reader.getSegmentName(),
        Format2Source.ofCopy(reader, packed, identity, damage, blocks, work),
        damage,
        "the source had no text for this document when the copy was built");
  }

  void hold() {
    holders.incrementAndGet();
  }

  void release() {
    if (holders.decrementAndGet() == 0) {
      IOUtils.closeWhileHandlingException(packed);
    }
  }
}
