package dev.substring.cli.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * What the file system says of a file just before it is read. Times are microseconds since 1970.
 *
 * @param changed the time of the last change of any kind, which no tool can set back; the same as
 *     {@code modified} where the system keeps no such time
 * @param taken when the stamp was taken
 */
public record FileStamp(long size, long modified, long changed, long taken) {
  /** The coarsest clock that file systems have: FAT's two seconds. */
  private static final long GRANULARITY_MICROS = 2_000_000;

  /** The stamp of a pipe, which never vouches for it. */
  public static final FileStamp NONE = new FileStamp(-1, 0, 0, 0);

  public static FileStamp of(Path path) throws IOException {
    long now = TimeUnit.MILLISECONDS.toMicros(System.currentTimeMillis());
    boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
    Map<String, Object> attributes =
        Files.readAttributes(
            path, unix ? "unix:size,lastModifiedTime,ctime" : "size,lastModifiedTime");
    FileTime modified = (FileTime) Objects.requireNonNull(attributes.get("lastModifiedTime"));
    FileTime changed = (FileTime) attributes.getOrDefault("ctime", modified);
    return new FileStamp(
        (Long) Objects.requireNonNull(attributes.get("size")),
        modified.to(TimeUnit.MICROSECONDS),
        changed.to(TimeUnit.MICROSECONDS),
        now);
  }

  /**
   * Whether any later write is sure to change the file's times. A write in the same clock tick as
   * the last change would not.
   */
  public boolean isSettled() {
    return taken - changed > GRANULARITY_MICROS;
  }

  /** Whether the file is sure to be as it was when this stamp was taken. */
  public boolean vouchesFor(FileStamp now) {
    return isSettled() && size == now.size && modified == now.modified && changed == now.changed;
  }
}
