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

/** The ways in which one file is packed. */
public enum Compression {
  GZIP,
  XZ,
  BZIP2,
  ZSTD;

  /** Enough of a file's start to tell them. */
  public static final int HEAD_BYTES = 10;

  /** In KiB. The strongest preset of xz needs a quarter of this. */
  private static final int MAX_XZ_MEMORY = 256 << 10;

  /** Null if a file that starts so is not packed. */
  public static @Nullable Compression of(byte[] head) {
    if (GzipCompressorInputStream.matches(head, head.length)) {
      return GZIP;
    } else if (XZUtils.matches(head, head.length)) {
      return XZ;
    } else if (ZstdUtils.matches(head, head.length)) {
      return ZSTD;
    }
    // A text may start with the three letters of its signature, but not with its first block's.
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
