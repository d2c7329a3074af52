package dev.substring.cli.document;

import dev.substring.cli.archive.UnpackLimit;
import dev.substring.cli.system.Unsuitable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDocument;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.FilterFactory;

/**
 * Checks a PDF's streams before PDFBox reads them. PDFBox unpacks a stream whole, in memory, and
 * treats damage as the stream's end. So this class first unpacks each stream within a limit, and
 * finds the damaged streams.
 */
final class PdfStreams {
  private PdfStreams() {}

  /** Returns the damaged streams. */
  static Set<COSStream> check(COSDocument document, UnpackLimit limit) {
    Set<COSStream> damaged = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Map.Entry<COSObjectKey, Long> object : Map.copyOf(document.getXrefTable()).entrySet()) {
      // A negative offset means that the object is inside an object stream, so it cannot be a
      // stream itself.
      if (object.getValue() > 0
          && document.getObjectFromPool(object.getKey()).getObject() instanceof COSStream stream
          && !COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE))
          && !isWhole(stream, limit)) {
        damaged.add(stream);
      }
    }
    return damaged;
  }

  private static boolean isWhole(COSStream stream, UnpackLimit limit) {
    COSBase named = stream.getFilters();
    List<? extends COSBase> filters =
        named instanceof COSArray array
            ? array.toList()
            : named == null ? List.of() : List.of(named);
    try (InputStream raw = stream.createRawInputStream()) {
      InputStream in = raw;
      for (int i = 0; i < filters.size() && filters.get(i) instanceof COSName filter; i++) {
        Counted out = new Counted(limit, i + 1 < filters.size());
        if (filter.equals(COSName.FLATE_DECODE) && i + 1 == filters.size()) {
          inflate(in, out);
        } else {
          FilterFactory.INSTANCE.getFilter(filter).decode(in, out, stream, i);
        }
        in = new ByteArrayInputStream(out.toByteArray());
      }
      return true;
    } catch (IOException broken) {
      return false;
    }
  }

  /** Like PDFBox, this ignores the two-byte zlib header and the checksum. */
  private static void inflate(InputStream packed, Counted out) throws IOException {
    Inflater inflater = new Inflater(true);
    try {
      if (packed.readNBytes(2).length > 0) {
        new InflaterInputStream(packed, inflater).transferTo(out);
      }
    } finally {
      inflater.end();
    }
  }

  private static final class Counted extends ByteArrayOutputStream {
    private final UnpackLimit limit;
    private final boolean keeps;

    Counted(UnpackLimit limit, boolean keeps) {
      this.limit = limit;
      this.keeps = keeps;
    }

    @Override
    public synchronized void write(int b) {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      try {
        limit.spend(length);
      } catch (Unsuitable tooLarge) {
        // Unchecked, since a filter may take any IOException for the end of its input.
        throw new UncheckedIOException(tooLarge);
      }
      super.write(bytes, offset, keeps ? length : 0);
    }
  }
}
