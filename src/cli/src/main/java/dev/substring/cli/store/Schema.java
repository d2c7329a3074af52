package dev.substring.cli.store;

import dev.substring.PackedSubstringField;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.TextSource;
import dev.substring.cli.input.Document;
import dev.substring.cli.input.DocumentId;
import dev.substring.cli.input.Label;
import dev.substring.cli.text.Outline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.Sort;
import org.apache.lucene.search.SortField;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;

/**
 * The Lucene fields of a document. They are a released format, which docs/index-format.md
 * describes: a change needs a new {@link #VERSION}, and the old one must still open.
 */
public final class Schema {
  public static final int VERSION = 2;

  /** The oldest layout that still opens. It has its text in format 1, and lacks some fields. */
  static final int OLDEST_VERSION = 1;

  public static final String TEXT = "text";
  public static final String NAME = "name";
  public static final String FILE = "file";
  public static final String NUMBER = "number";
  public static final String LENGTH = "length";
  public static final String FIELDS = "fields";
  public static final String FIELD = "field";
  public static final String OUTLINE = "outline";
  static final String READING = "reading";

  private Schema() {}

  /** The order of {@link DocumentId}. Sorted segments let a search stream its results. */
  public static Sort sort() {
    return new Sort(
        new SortField(NAME, SortField.Type.STRING),
        new SortField(FILE, SortField.Type.STRING),
        new SortField(NUMBER, SortField.Type.LONG));
  }

  public static SubstringQuery query(SubstringPattern pattern) {
    return new SubstringQuery(TEXT, pattern).withSource(TextSource.substringField());
  }

  /** The term of all the documents that came from one reading of one file. */
  public static Term reading(long reading) {
    return new Term(READING, Long.toString(reading));
  }

  /** Throws {@link IllegalArgumentException} if the text is over the limit. */
  public static List<Field> fields(Document document, long reading) throws IOException {
    DocumentId id = document.label().id();
    List<Field> fields = new ArrayList<>();
    fields.add(new PackedSubstringField(TEXT, document.values().toArray(new String[0])));
    fields.add(new SortedDocValuesField(NAME, new BytesRef(id.name())));
    if (id.file() != null) {
      fields.add(new SortedDocValuesField(FILE, new BytesRef(id.file())));
    }
    fields.add(new NumericDocValuesField(NUMBER, id.number()));
    fields.add(new NumericDocValuesField(LENGTH, document.length()));
    fields.add(new StringField(READING, reading(reading).bytes(), Field.Store.NO));

    Outline outline = document.label().outline();
    if (!outline.parts().isEmpty()) {
      fields.add(new BinaryDocValuesField(OUTLINE, encode(outline)));
    }
    List<String> names = document.label().fields();
    int firstNumber = document.label().firstNumber();
    if (!names.isEmpty()) {
      ByteBuffersDataOutput runs = new ByteBuffersDataOutput();
      for (int start = 0, end = 0; start < names.size(); start = end) {
        do {
          end++;
        } while (end < names.size()
            && end != firstNumber
            && names.get(end).equals(names.get(start)));
        if (start == firstNumber) {
          runs.writeString("");
          runs.writeVInt(0);
        }
        runs.writeString(names.get(start));
        runs.writeVInt(end - start);
        fields.add(new StringField(FIELD, names.get(start), Field.Store.NO));
      }
      fields.add(new BinaryDocValuesField(FIELDS, new BytesRef(runs.toArrayCopy())));
    }
    return fields;
  }

  /** The label of a JSON record, from what {@link #FIELDS} holds. */
  public static Label record(DocumentId id, BytesRef runs) throws IOException {
    List<String> names = new ArrayList<>();
    int firstNumber = -1;
    ByteArrayDataInput in = new ByteArrayDataInput(runs.bytes, runs.offset, runs.length);
    while (!in.eof()) {
      String name = in.readString();
      int count = in.readVInt();
      firstNumber = count == 0 ? names.size() : firstNumber;
      names.addAll(Collections.nCopies(count, name));
    }
    return new Label(id, names, firstNumber < 0 ? names.size() : firstNumber, Outline.NONE);
  }

  private static BytesRef encode(Outline outline) throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    for (Outline.Part part : outline.parts()) {
      out.writeVInt(part.start());
      out.writeVInt(part.page());
      out.writeString(part.title());
    }
    return new BytesRef(out.toArrayCopy());
  }

  public static Outline outline(BytesRef bytes) throws IOException {
    List<Outline.Part> parts = new ArrayList<>();
    ByteArrayDataInput in = new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length);
    while (!in.eof()) {
      parts.add(new Outline.Part(in.readVInt(), in.readVInt(), in.readString()));
    }
    return new Outline(parts);
  }

  /** Reads one value of a binary field. */
  interface Decoder {
    void read(ByteArrayDataInput in) throws IOException;
  }

  /** Reads a binary field in each live document that has it. */
  static void forEach(IndexReader reader, String field, Decoder decoder) throws IOException {
    for (LeafReaderContext segment : reader.leaves()) {
      Bits live = segment.reader().getLiveDocs();
      BinaryDocValues values = DocValues.getBinary(segment.reader(), field);
      while (values.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        if (live == null || live.get(values.docID())) {
          BytesRef bytes = values.binaryValue();
          decoder.read(new ByteArrayDataInput(bytes.bytes, bytes.offset, bytes.length));
        }
      }
    }
  }
}
