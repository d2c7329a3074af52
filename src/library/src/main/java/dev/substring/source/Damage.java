package dev.substring.source;

import java.io.EOFException;
import java.io.IOException;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.LeafReader;

/**
 * Tells whether a failure was caused by a damaged file. Like Lucene's own queries, a search
 * verifies no checksum, so a changed byte can make it read outside an array or a file. The
 * checksums are verified only after such a failure.
 */
public record Damage(Checksums checksums) {
  /** For text that is not in an index. */
  public static final Damage NONE = new Damage(() -> {});

  /** Throws {@link CorruptIndexException} if a file that has the text is damaged. */
  public interface Checksums {
    void verify() throws IOException;
  }

  /** For text in a segment's doc values. */
  public static Damage of(LeafReader segment) {
    return new Damage(
        () -> {
          LeafReader reader = segment;
          while (reader != null && !(reader instanceof CodecReader)) {
            reader = Docs.beneath(reader);
          }
          DocValuesProducer values =
              reader instanceof CodecReader codec ? codec.getDocValuesReader() : null;
          if (values != null) {
            values.checkIntegrity();
          }
        });
  }

  /**
   * Verifies the checksums of both this and {@code other}, for text that may be in either place.
   */
  public Damage or(Damage other) {
    return new Damage(
        () -> {
          checksums.verify();
          other.checksums.verify();
        });
  }

  /**
   * Throws if corrupt bytes could have caused the failure, and a checksum is indeed wrong.
   *
   * @throws CorruptIndexException with the failure among its suppressed exceptions
   */
  public void check(Exception failure) throws IOException {
    try {
      if (mayBeDamage(failure)) {
        checksums.verify();
      }
    } catch (CorruptIndexException damaged) {
      damaged.addSuppressed(failure);
      throw damaged;
    }
  }

  private static boolean mayBeDamage(Exception failure) {
    return failure instanceof IndexOutOfBoundsException
        || failure instanceof NegativeArraySizeException
        || failure instanceof ArithmeticException
        || failure instanceof IllegalArgumentException
        || failure instanceof IncompleteTextException
        || failure instanceof EOFException
        // Exact classes only: their subclasses signal a timeout or a cancellation.
        || failure.getClass() == IllegalStateException.class
        || failure.getClass() == RuntimeException.class;
  }
}
