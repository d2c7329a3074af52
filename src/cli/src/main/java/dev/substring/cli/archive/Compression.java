package dev.substring.cli.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.substring.cli.system.Failure;
import dev.substring.cli.system.Unsuitable;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZUtils;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdUtils;
import org.jspecify.annotations.Nullable;

/** The compression formats for a single file. */
public enum Compression {
  GZIP,
  XZ,
  BZIP2,
  ZSTD;

  /** The bytes at a file's start that are enough to tell its format. */
  public static final int HEAD_BYTES = 10;

  /** The memory limit for unpacking xz, in KiB. Its strongest preset needs a quarter of this. */
  private static final int MAX_XZ_MEMORY = 256 << 10;

  /** The format of a file that starts with these bytes, or null if it is not packed. */
  public static @Nullable Compression of(byte[] head) {
    if (GzipCompressorInputStream.matches(head, head.length)) {
      return GZIP;
    } else if (XZUtils.matches(head, head.length)) {
      return XZ;
    } else if (ZstdUtils.matches(head, head.length)) {
      return ZSTD;
    }
    // Plain text may start with bzip2's signature "BZh", so check the first block's signature too.
    return BZip2CompressorInputStream.matches(head, head.length)
            && new String(head, ISO_8859_1).matches("(?s)BZh[1-9](1AY&SY|\u0017rE8P\u0090).*")
        ? BZIP2
        : null;
  }

  /** Unpacks all the streams that follow each other in a file. */
  public CompressorInputStream open(InputStream packed) throws IOException {
    try {
      return switch (this) {
        case GZIP ->
            GzipCompressorInputStream.builder()
                .setInputStream(packed)
                .setDecompressConcatenated(true)
                .get();
        case XZ ->
            XZCompressorInputStream.builder()
                .setInputStream(packed)
                .setDecompressConcatenated(true)
                .setMemoryLimitKiB(MAX_XZ_MEMORY)
                .get();
        case BZIP2 -> new BZip2CompressorInputStream(packed, true);
        case ZSTD -> new ZstdCompressorInputStream(packed);
      };
    } catch (LinkageError noNativeCode) {
      throw new Unsuitable(
          "the code for zstd cannot be loaded here: " + Failure.reason(noNativeCode));
    }
  }
}
