package dev.substring.shared;

import java.util.function.Function;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.jspecify.annotations.Nullable;

/** Another codec, with our doc-values format for some of its fields. */
public final class PackingCodec extends FilterCodec {
  /** Picks a Lucene field's format. */
  public interface Choice {
    /** Null leaves it to the other codec. */
    @Nullable DocValuesFormat of(String luceneField);

    default DocValuesFormat of(String luceneField, Function<String, DocValuesFormat> others) {
      DocValuesFormat ours = of(luceneField);
      return ours != null ? ours : others.apply(luceneField);
    }
  }

  private final DocValuesFormat docValues;

  /** Segments bear the other codec's name. That one finds each field's format by its own name. */
  public PackingCodec(Codec other, DocValuesFormat docValues) {
    super(other.getName(), other);
    this.docValues = docValues;
  }

  /** Wraps a codec that picks formats as Lucene's own do. Null for any other. */
  public static @Nullable Codec wrap(Codec other, Choice choice) {
    if (!(other.docValuesFormat() instanceof PerFieldDocValuesFormat others)) {
      return null;
    }
    return new PackingCodec(
        other,
        new PerFieldDocValuesFormat() {
          @Override
          public DocValuesFormat getDocValuesFormatForField(String field) {
            return choice.of(field, others::getDocValuesFormatForField);
          }
        });
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    return docValues;
  }
}
