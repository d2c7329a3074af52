package dev.substring.cli.search;

import dev.substring.cli.input.DocumentId;
import dev.substring.cli.input.Label;
import dev.substring.cli.store.Schema;
import dev.substring.cli.text.Outline;
import java.io.IOException;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.SortedDocValues;
import org.jspecify.annotations.Nullable;

/** Reads the labels of one segment's documents, in rising order. */
final class SegmentLabels {
  private final Names names;
  private final Names files;
  private final NumericDocValues numbers;
  private final NumericDocValues lengths;
  private final BinaryDocValues fields;
  private final BinaryDocValues outlines;

  /** All the lines of a file have one name, which is decoded once. */
  private static final class Names {
    private final SortedDocValues values;
    private int ord = -1;
    private String text = "";

    Names(SortedDocValues values) {
      this.values = values;
    }

    @Nullable String of(int doc) throws IOException {
      if (!values.advanceExact(doc)) {
        return null;
      }
      if (values.ordValue() != ord) {
        ord = values.ordValue();
        text = values.lookupOrd(ord).utf8ToString();
      }
      return text;
    }
  }

  SegmentLabels(LeafReader segment) throws IOException {
    names = new Names(DocValues.getSorted(segment, Schema.NAME));
    files = new Names(DocValues.getSorted(segment, Schema.FILE));
    numbers = DocValues.getNumeric(segment, Schema.NUMBER);
    lengths = DocValues.getNumeric(segment, Schema.LENGTH);
    fields = DocValues.getBinary(segment, Schema.FIELDS);
    outlines = DocValues.getBinary(segment, Schema.OUTLINE);
  }

  /** False for the document of a {@code FileEntry} or a {@code LeftOut}. */
  boolean hasText(int doc) throws IOException {
    return numbers.advanceExact(doc);
  }

  Label label(int doc) throws IOException {
    String name = names.of(doc);
    if (name == null || !numbers.advanceExact(doc)) {
      throw new CorruptIndexException("a document has no id", Schema.NAME);
    }
    DocumentId id = new DocumentId(name, files.of(doc), numbers.longValue());
    if (fields.advanceExact(doc)) {
      return Schema.record(id, fields.binaryValue());
    }
    return Label.plain(
        name,
        id.number(),
        outlines.advanceExact(doc) ? Schema.outline(outlines.binaryValue()) : Outline.NONE);
  }

  long length(int doc) throws IOException {
    return lengths.advanceExact(doc) ? lengths.longValue() : 0;
  }
}
