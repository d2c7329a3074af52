package dev.substring.plugin.field;

import dev.substring.TextSource;
import dev.substring.plugin.shard.StoredText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a request may read a {@code substring} field. A host's security wraps the reader
 * and knows only the field's own name. So what it shows under that name decides for all of the
 * field, and the index is then read from beneath every wrapper.
 */
public enum Access {
  /** To find hits, which a {@code keyword} field does by its terms. */
  SEARCH,

  /**
   * To show text, or where it matches. A {@code keyword} sub-field shows the {@code _source} of the
   * field above it, so a mask on that one counts too.
   */
  SHOW;

  /** Marks the reader by which the plugin's engine gives each {@code substring} field its terms. */
  public interface ShowsTerms {}

  /** Elasticsearch's security has no masks. {@code SecurityIT} fails if this name changes. */
  private static final String MASKING_PACKAGE = "org.opensearch.security.";

  /**
   * A segment in which so many documents lack the value in their source is not worth more tries.
   */
  private static final int MAX_SAMPLES = 100;

  /** The reader that has a field's index. Null if the segment lacks the field, or it is hidden. */
  @Nullable LeafReader index(LeafReaderContext segment, String field) throws IOException {
    LeafReader shown = segment.reader();
    if (!has(shown, field) || isMasked(shown, field)) {
      return null;
    }
    int dot = field.lastIndexOf('.');
    return this == SHOW && dot > 0 && withholdsTerms(shown, field.substring(0, dot))
        ? null
        : FilterLeafReader.unwrap(shown);
  }

  /** Opens the values of a segment as they were given. If security hides them, there are none. */
  public TextSource.Values open(LeafReaderContext segment, String field) throws IOException {
    LeafReader index = index(segment, field);
    TextSource.Values values =
        index == null ? null : TextSource.substringField().open(index.getContext(), field);
    return values == null ? doc -> List.of() : values;
  }

  /** Whether a segment is read through the plugin's engine. */
  public static boolean showsTerms(LeafReader reader) {
    return reader instanceof ShowsTerms
        || (reader instanceof FilterLeafReader wrapper && showsTerms(wrapper.getDelegate()));
  }

  /** Whether a segment has a {@code substring} field that the request may not read. */
  static boolean isHidden(LeafReaderContext segment, String field) throws IOException {
    return has(FilterLeafReader.unwrap(segment.reader()), field)
        && SEARCH.index(segment, field) == null;
  }

  /** Whether security denies or masks a field of any type, as far as a segment shows. */
  static boolean hidesAnyOf(LeafReader shown, String field) throws IOException {
    boolean denied =
        shown.getFieldInfos().fieldInfo(field) == null
            && FilterLeafReader.unwrap(shown).getFieldInfos().fieldInfo(field) != null;
    return denied || withholdsTerms(shown, field);
  }

  /** Whether the reader shows the doc value that {@link IndexedValues} writes. */
  public static boolean has(LeafReader reader, String field) {
    FieldInfo info = reader.getFieldInfos().fieldInfo(field);
    return info != null && info.getDocValuesType() == DocValuesType.NUMERIC;
  }

  /** A mask leaves a field in place but withholds its terms. */
  private static boolean isMasked(LeafReader shown, String field) throws IOException {
    if (showsTerms(shown)) {
      return shown.terms(field) == null;
    }
    FilterLeafReader security = null;
    for (LeafReader at = shown;
        at instanceof FilterLeafReader wrapper;
        at = wrapper.getDelegate()) {
      security = wrapper.getClass().getName().startsWith(MASKING_PACKAGE) ? wrapper : security;
    }
    if (security != null && !showsAValue(security, field)) {
      throw new IllegalArgumentException(
          "another plugin's engine runs this index, so a mask on the substring field ["
              + field
              + "] cannot be told from other restrictions; deny the field, or use a role that"
              + " hides and masks nothing in this index");
    }
    return false;
  }

  private static boolean withholdsTerms(LeafReader shown, String field) throws IOException {
    return shown.getFieldInfos().fieldInfo(field) != null
        && FilterLeafReader.unwrap(shown).terms(field) != null
        && shown.terms(field) == null;
  }

  /** Whether a user sees unchanged the {@code _source} of a document that spells a value out. */
  private static boolean showsAValue(FilterLeafReader security, String field) throws IOException {
    LeafReader beneath = security.getDelegate();
    TextSource.Values values = SEARCH.open(beneath.getContext(), field);
    NumericDocValues docs = DocValues.getNumeric(beneath, field);
    for (int tried = 0; docs.nextDoc() < beneath.maxDoc() && tried < MAX_SAMPLES; tried++) {
      int root = DocValues.getNumeric(beneath, SourceText.ROOT_FIELD).advance(docs.docID());
      byte[] source = root < beneath.maxDoc() ? source(beneath, root) : new byte[0];
      String json = new String(source, StandardCharsets.UTF_8);
      // Only strings are masked. Up to its first odd character, JSON has one as it is.
      if (values.get(docs.docID()).stream()
          .anyMatch(value -> json.contains('"' + value.split("[^\\w .:-]", 2)[0]))) {
        return Arrays.equals(source, source(security, root));
      }
    }
    return false;
  }

  private static byte[] source(LeafReader reader, int doc) throws IOException {
    List<byte[]> found =
        new StoredText.Reader(reader, "_source", LeafReader::storedFields).read(doc);
    return found.isEmpty() ? new byte[0] : found.get(0);
  }
}
