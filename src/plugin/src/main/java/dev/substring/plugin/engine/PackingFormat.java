package dev.substring.plugin.engine;

import dev.substring.SubstringCodec;
import dev.substring.SubstringField;
import dev.substring.plugin.field.IndexedValues;
import java.io.IOException;
import java.util.stream.StreamSupport;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesConsumer;
import org.apache.lucene.codecs.DocValuesFormat;
import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.codecs.FilterCodec;
import org.apache.lucene.codecs.perfield.PerFieldDocValuesFormat;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MergeState;
import org.apache.lucene.index.SegmentReadState;
import org.apache.lucene.index.SegmentWriteState;
import org.apache.lucene.util.IOUtils;

/**
 * Writes the text of {@code substring} fields in format 2, and leaves all other fields to the
 * host's doc-values format. That format may be another plugin's, such as k-NN's, and may offer no
 * way to choose a format for one field. Its reader must look up each field's format by name, as
 * Lucene's {@link PerFieldDocValuesFormat} does.
 */
public final class PackingFormat extends DocValuesFormat {
  /** The index setting that, when false, makes fields write format 1 instead. */
  public static final String SETTING = "index.substring.codec";

  private final DocValuesFormat host;

  private PackingFormat(DocValuesFormat host) {
    super(host.getName());
    this.host = host;
  }

  /**
   * Wraps the host's codec under the same name. A segment without {@code substring} fields is
   * written as the host would write it. A codec that could not read format 2 back is returned
   * unwrapped.
   */
  public static Codec addTo(Codec host) {
    // A format that wraps Lucene's or Elasticsearch's per-field format keeps that format's name.
    if (!host.docValuesFormat().getName().contains("PerField")) {
      return host;
    }
    DocValuesFormat format = new PackingFormat(host.docValuesFormat());
    return new FilterCodec(host.getName(), host) {
      @Override
      public DocValuesFormat docValuesFormat() {
        return format;
      }
    };
  }

  /**
   * Whether a field holds format 2 text. A user could give a field the same name, but only the
   * plugin puts it below a numeric field.
   */
  private static boolean isText(FieldInfo field, FieldInfos all) {
    return field.getDocValuesType() == DocValuesType.BINARY
        && SubstringField.ownerOf(field.name)
            .filter(owner -> field.name.equals(IndexedValues.packedName(owner)))
            .map(all::fieldInfo)
            .filter(owner -> owner.getDocValuesType() == DocValuesType.NUMERIC)
            .isPresent();
  }

  private static FieldInfos select(FieldInfos all, boolean texts) {
    return new FieldInfos(
        StreamSupport.stream(all.spliterator(), false)
            .filter(field -> isText(field, all) == texts)
            .toArray(FieldInfo[]::new));
  }

  @Override
  public DocValuesProducer fieldsProducer(SegmentReadState state) throws IOException {
    return host.fieldsProducer(state);
  }

  @Override
  public DocValuesConsumer fieldsConsumer(SegmentWriteState state) throws IOException {
    if (StreamSupport.stream(state.fieldInfos.spliterator(), false)
        .noneMatch(field -> isText(field, state.fieldInfos))) {
      return host.fieldsConsumer(state);
    }
    DocValuesFormat packed = DocValuesFormat.forName(SubstringCodec.DOC_VALUES_FORMAT);
    DocValuesFormat byName =
        new PerFieldDocValuesFormat() {
          @Override
          public DocValuesFormat getDocValuesFormatForField(String field) {
            return packed;
          }
        };
    // Our consumer opens no file until it gets a field, so it need not be closed if opening the
    // host's consumer fails.
    return new Both(state.fieldInfos, byName.fieldsConsumer(state), host.fieldsConsumer(state));
  }

  private static final class Both extends DocValuesConsumer {
    private final FieldInfos fields;
    private final DocValuesConsumer texts;
    private final DocValuesConsumer others;

    Both(FieldInfos fields, DocValuesConsumer texts, DocValuesConsumer others) {
      this.fields = fields;
      this.texts = texts;
      this.others = others;
    }

    @Override
    public void addBinaryField(FieldInfo field, DocValuesProducer values) throws IOException {
      (isText(field, fields) ? texts : others).addBinaryField(field, values);
    }

    @Override
    public void addNumericField(FieldInfo field, DocValuesProducer values) throws IOException {
      others.addNumericField(field, values);
    }

    @Override
    public void addSortedField(FieldInfo field, DocValuesProducer values) throws IOException {
      others.addSortedField(field, values);
    }

    @Override
    public void addSortedNumericField(FieldInfo field, DocValuesProducer values)
        throws IOException {
      others.addSortedNumericField(field, values);
    }

    @Override
    public void addSortedSetField(FieldInfo field, DocValuesProducer values) throws IOException {
      others.addSortedSetField(field, values);
    }

    /**
     * Shows each consumer only its own fields, by changing the {@code MergeState} in place: no way
     * of copying it works in all releases of Lucene.
     */
    @Override
    public void merge(MergeState merge) throws IOException {
      FieldInfos all = merge.mergeFieldInfos;
      try {
        merge.mergeFieldInfos = select(all, false);
        others.merge(merge);
        merge.mergeFieldInfos = select(all, true);
        texts.merge(merge);
      } finally {
        merge.mergeFieldInfos = all;
      }
    }

    @Override
    public void close() throws IOException {
      IOUtils.close(others, texts);
    }
  }
}
