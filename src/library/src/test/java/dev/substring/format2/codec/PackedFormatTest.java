package dev.substring.format2.codec;

import java.util.regex.Pattern;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Document;
import org.apache.lucene.tests.index.BaseDocValuesFormatTestCase;
import org.apache.lucene.tests.util.TestUtil;
import org.apache.lucene.util.BytesRef;
import org.junit.Assume;
import org.junit.Before;

/**
 * Lucene's own tests of a doc-values format, less those that need other values than binary ones.
 */
public class PackedFormatTest extends BaseDocValuesFormatTestCase {
  private static final Pattern APPLIES =
      Pattern.compile(
          "test(.*(Binary|Bytes).*|MergeStability|RandomExceptions|CheckIntegrityReadsAllBytes|RamBytesUsed)");

  private static final Pattern OTHER_TYPES = Pattern.compile(".*(Sorted|Numeric|Skipper).*");

  private final Codec codec =
      TestUtil.alwaysDocValuesFormat(
          new PackedFormat(
              random().nextInt(4) == 0
                  ? Packing.STANDARD
                  : new Packing(
                      TestUtil.nextInt(random(), 4, 10),
                      1 << TestUtil.nextInt(random(), 6, 10),
                      20,
                      0)));

  @Before
  public void skipWhatDoesNotApply() {
    String name = getTestName().split(" ", -1)[0];
    Assume.assumeTrue(APPLIES.matcher(name).matches() && !OTHER_TYPES.matcher(name).matches());
  }

  @Override
  protected Codec getCodec() {
    return codec;
  }

  @Override
  protected void addRandomFields(Document document) {
    if (usually()) {
      document.add(
          new BinaryDocValuesField("binary", new BytesRef(TestUtil.randomUnicodeString(random()))));
    }
  }
}
