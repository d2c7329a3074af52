package dev.substring;

import dev.substring.format2.Format2Source;
import dev.substring.format2.codec.PackedFormat;
import dev.substring.format2.codec.Packing;
import dev.substring.upgrade.Upgrader;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;

/**
 * Makes a codec compress and index each {@link PackedSubstringField}, and leaves all other fields
 * as they were.
 *
 * <pre>{@code
 * config.setCodec(SubstringCodec.wrap(config.getCodec()));
 * }</pre>
 *
 * <p>A reader needs no set-up, only this library on its class path. To make the index readable
 * without the library, copy the index by {@code addIndexes(CodecReader...)} with a stock codec,
 * which rewrites the text as ordinary doc values.
 */
public final class SubstringCodec extends FilterCodec {
  /**
   * The name under which {@link DocValuesFormat#forName} finds the format, for an application that
   * picks each field's format itself. Give it only the Lucene fields of {@link
   * PackedSubstringField}s.
   */
  public static final String DOC_VALUES_FORMAT = PackedFormat.NAME;

  private final DocValuesFormat docValues;

  /**
   * Segments record the wrapped codec's name. That codec can read them, because it looks up each
   * field's doc-values format by the format's name.
   */
  SubstringCodec(Codec codec, Packing packing) {
    super(codec.getName(), codec);
    if (!(codec.docValuesFormat() instanceof PerFieldDocValuesFormat others)) {
      throw new IllegalArgumentException(
          "the codec "
              + codec.getName()
              + " has no doc-values format for each field, so it cannot be wrapped");
    }
    checkServices();
    String suffix = Format2Source.luceneName("");
    DocValuesFormat packed = new PackedFormat(packing);
    docValues =
        new PerFieldDocValuesFormat() {
          @Override
          public DocValuesFormat getDocValuesFormatForField(String field) {
            return field.endsWith(suffix) ? packed : others.getDocValuesFormatForField(field);
          }
        };
  }

  /**
   * Throws unless Lucene's service loader finds the doc-values formats. A writer is handed its
   * formats, but a reader must look them up by name.
   */
  private static void checkServices() {
    Set<String> found = DocValuesFormat.availableDocValuesFormats();
    boolean lacksOurs = !found.contains(PackedFormat.NAME);
    if (lacksOurs || found.size() == 1) {
      throw new IllegalStateException(
          "an index written with this codec could not be opened, because Lucene does not find "
              + (lacksOurs
                  ? "the doc-values format " + PackedFormat.NAME
                  : "its own doc-values formats")
              + ". In a shaded jar, merge the files META-INF/services/"
              + DocValuesFormat.class.getName()
              + " of lucene-core and this library, as Maven's ServicesResourceTransformer and"
              + " Gradle's mergeServiceFiles do. If the library has a class loader of its own,"
              + " first give that to DocValuesFormat.reloadDocValuesFormats");
    }
  }

  /**
   * Wraps a codec, and changes only the doc-values format of packed fields.
   *
   * @throws IllegalArgumentException unless the codec has a {@code PerFieldDocValuesFormat}, as
   *     Lucene's own codecs do
   * @throws IllegalStateException if Lucene's service loader could not find the formats again, as
   *     in a shaded jar whose {@code META-INF/services} files were not merged
   */
  public static Codec wrap(Codec codec) {
    return codec instanceof SubstringCodec ? codec : new SubstringCodec(codec, Packing.STANDARD);
  }

  /**
   * Rewrites an index so that each document with text in some fields has it in a {@link
   * PackedSubstringField}. The text comes from a {@link SubstringField}, which is then dropped, or
   * from stored values or doc values, which stay. Packed text that was written without the grams
   * for {@link SubstringPattern#fold} gets those grams. All other fields, the order of the
   * documents and the commit's user data are kept.
   *
   * <p>The upgrade makes one commit, at its end. If it fails, the previous commit is unchanged.
   * Meanwhile the index can be searched but not written, and the disk needs room for a second copy.
   *
   * @param config a new configuration, with the codec and the deletion policy that the index is
   *     written with: all fields are rewritten by that codec, and the default policy deletes older
   *     commits. The index's sort, soft-deletes field and parent field are detected automatically
   * @throws IllegalArgumentException if the index has documents, and none has one of the fields
   * @throws IllegalStateException if a document has one of the fields but keeps no text in it
   */
  public static void upgrade(Directory directory, IndexWriterConfig config, String... fields)
      throws IOException {
    Upgrader.upgrade(directory, config.setCodec(wrap(config.getCodec())), List.of(fields));
  }

  @Override
  public DocValuesFormat docValuesFormat() {
    return docValues;
  }
}
