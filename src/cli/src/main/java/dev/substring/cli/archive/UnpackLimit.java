package dev.substring.cli.archive;

import dev.substring.cli.system.Unsuitable;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.apache.commons.io.input.ProxyInputStream;

/** How much one file may unpack to, in all its layers together. */
public final class UnpackLimit {
  private static final long MIN_BYTES = 64 << 20;

  /** Logs pack to a fiftieth at best, and a file made to do harm to a thousandth. */
  private static final int MAX_RATIO = 200;

  private final LongSupplier packedBytes;
  private long spent;

  /** The size of a pipe is what has come through it so far. */
  public UnpackLimit(LongSupplier packedBytes) {
    this.packedBytes = packedBytes;
  }

  /** Refuses unless so many more bytes are allowed. */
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

  /** A stream that spends all that is read from it. */
  InputStream charge(InputStream bytes) {
    return new ProxyInputStream(bytes) {
      @Override
      protected void afterRead(int count) throws Unsuitable {
        spend(Math.max(0, count));
      }
    };
  }
}
