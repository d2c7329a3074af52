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
 * Writes the text of {@code substring} fields in format 2, beside whatever the host's format writes
 * for all other fields. That format may be another plugin's, as k-NN's is, and need not let anyone
 * pick for one field. Its reader must find each field's format by name, as Lucene's does.
 */
public final class PackingFormat extends DocValuesFormat {
  /** The index setting by which a field writes format 1 instead. */
  public static final String SETTING = "index.substring.codec";

  private final DocValuesFormat host;

  private PackingFormat(DocValuesFormat host) {
    super(host.getName());
    this.host = host;
  }

  /**
   * A codec of the same name, which writes a segment without such a field as the host's does. If
   * the host's could not read format 2 back, it is returned as it is.
   */
  public static Codec addTo(Codec host) {
    // Those that wrap Lucene's or Elasticsearch's format for each field take over its name.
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

  /** A user can give a field the name, but only the plugin puts it below a numeric field. */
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
    // Ours opens no file before it is given a field, so it need not be closed if the host's fails.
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

    /** Each sees only its fields. A state cannot be copied alike in all releases of Lucene. */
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
