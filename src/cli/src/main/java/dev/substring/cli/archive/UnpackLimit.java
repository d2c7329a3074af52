package dev.substring.cli.archive;

import dev.substring.cli.system.Unsuitable;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.apache.commons.io.input.ProxyInputStream;

/** How much one file may unpack to, in all its layers together. */
public final class UnpackLimit {
  private static final long MIN_BYTES = 64 << 20;

  /**
   * The highest compression ratio allowed. Logs reach 50 to 1 at best, and a decompression bomb
   * 1,000 to 1.
   */
  private static final int MAX_RATIO = 200;

  private final LongSupplier packedBytes;
  private long spent;

  /** {@code packedBytes} gives the file's size; for a pipe, the bytes read so far. */
  public UnpackLimit(LongSupplier packedBytes) {
    this.packedBytes = packedBytes;
  }

  /** Throws unless this many more bytes fit in the limit. */
  void expect(long bytes) throws Unsuitable {
    long limit = Math.max(MIN_BYTES, MAX_RATIO * packedBytes.getAsLong());
    if (bytes < 0 || bytes > limit - spent) {
      throw new Unsuitable(
          "it unpacks to more than the limit of " + (limit >> 20) + " MiB for a file of its size");
    }
  }

  public void spend(long bytes) throws Unsuitable {
    expect(bytes);
    spent += bytes;
  }

  /** Wraps a stream so that every byte read from it counts against the limit. */
  InputStream charge(InputStream bytes) {
    return new ProxyInputStream(bytes) {
      @Override
      protected void afterRead(int count) throws Unsuitable {
        spend(Math.max(0, count));
      }
    };
  }
}
