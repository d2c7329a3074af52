package dev.substring.cli.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.cli.system.TemporaryFile;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.utils.BoundedSeekableByteChannelInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Files that come one after another, as in a tar or a mail. They wait in a temporary file, so that
 * they can be read in the order of their names.
 */
public final class Members implements Closeable {
  private final UnpackLimit limit;
  private final List<Member> all = new ArrayList<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private @Nullable FileChannel file;

  public Members(UnpackLimit limit) {
    this.limit = limit;
  }

  /**
   * Adds the files of a tar, and of any tar appended to it. Files read before an error are kept.
   */
  public void addTar(InputStream bytes) throws IOException {
    PushbackInputStream rest = new PushbackInputStream(new BufferedInputStream(bytes));
    for (int next; (next = rest.read()) >= 0; ) {
      if (next != 0) {
        rest.unread(next);
        TarArchiveInputStream tar =
            new TarArchiveInputStream(rest, TarConstants.DEFAULT_RCDSIZE, UTF_8.name());
        for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
          if (entry.isFile() && !entry.isLink() && !entry.isSymbolicLink()) {
            add(entry.getName().replaceFirst("^\\./", ""), tar);
          }
        }
      }
    }
  }

  /** Adds a file, or as much of it as can be read. A name that is taken gets a number. */
  public void add(String name, InputStream bytes) throws IOException {
    if (file == null) {
      file = TemporaryFile.open();
    }
    FileChannel held = file;
    long start = held.size();
    String own = unused(name);
    try {
      limit.charge(bytes).transferTo(Channels.newOutputStream(held));
    } finally {
      long size = held.size() - start;
      all.add(
          new Member(
              own, size, () -> new BoundedSeekableByteChannelInputStream(start, size, held)));
    }
  }

  private String unused(String name) {
    String own = name;
    for (int use; (use = uses.merge(own, 1, Integer::sum)) > 1; ) {
      own += " (" + use + ")";
    }
    return own;
  }

  public List<Member> list() {
    return all;
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
