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
 * Decides whether a request may read a {@code substring} field. The host's security wraps the
 * reader, and knows the field's own name but not its internal Lucene fields. So what the wrapper
 * exposes under that name decides access to the whole field, and the index is then read from the
 * unwrapped segment.
 */
public enum Access {
  /** Access for finding hits, which on a {@code keyword} field means reading its terms. */
  SEARCH,

  /**
   * Access for showing text or match positions. A {@code keyword} sub-field shows its parent
   * field's {@code _source}, so a mask on the parent counts too.
   */
  SHOW;

  /** Marks the reader by which the plugin's engine gives each {@code substring} field its terms. */
  public interface ShowsTerms {}

  /**
   * The package of OpenSearch's security plugin; Elasticsearch's security has no masks. {@code
   * SecurityIT} fails if this name changes.
   */
  private static final String MASKING_PACKAGE = "org.opensearch.security.";

  /** The most documents of a segment that {@link #showsAValue} tries before it gives up. */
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

  /** Whether security denies or masks a field of any type, judging by this segment. */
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

  /** Whether security masks a field. A masked field stays in the reader, but has no terms. */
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

  /**
   * Tests for a mask by sampling: finds a document whose {@code _source} contains one of the
   * field's values, and returns whether the user sees that {@code _source} unchanged.
   */
  private static boolean showsAValue(FilterLeafReader security, String field) throws IOException {
    LeafReader beneath = security.getDelegate();
    TextSource.Values values = SEARCH.open(beneath.getContext(), field);
    NumericDocValues docs = DocValues.getNumeric(beneath, field);
    for (int tried = 0; docs.nextDoc() < beneath.maxDoc() && tried < MAX_SAMPLES; tried++) {
      int root = DocValues.getNumeric(beneath, SourceText.ROOT_FIELD).advance(docs.docID());
      byte[] source = root < beneath.maxDoc() ? source(beneath, root) : new byte[0];
      String json = new String(source, StandardCharsets.UTF_8);
      // Only strings are masked. JSON has a string verbatim up to its first unusual character.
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
