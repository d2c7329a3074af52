package dev.substring.cli.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteArrayDataInput;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * What the index knows of one file. It is a Lucene document of its own, with no text.
 *
 * @param real the file's real path, which identifies it
 * @param route the path by which a walk reached it, which tells which given paths it lies under
 * @param flags the options that it was read with
 * @param digest the SHA-256 of its bytes, in hex
 * @param reading the number that its documents carry; each reading of a file gets a new one
 * @param length the UTF-16 units of text in its documents
 * @param rules the version of the rules by which its bytes became text
 */
public record FileEntry(
    String real,
    String route,
    String id,
    String flags,
    String digest,
    FileStamp stamp,
    long reading,
    long documents,
    long length,
    int rules) {
  /**
   * The current version of the rules by which bytes become text. Raise it whenever some file may
   * give different text than before.
   */
  public static final int RULES = 4;

  /**
   * The rules of release 1.0.0, which read FB2 and RTF raw, left out JSON numbers, and guessed
   * encodings worse.
   */
  public static final int FIRST_RULES = 1;

  /**
   * The value of {@code rules} for an archive in which a file was skipped for lack of time or
   * memory.
   */
  public static final int LACKING = 0;

  public static final String ENTRY = "entry";
  public static final String ENTRY_ID = "entry_id";
  private static final String ENTRY_OF = "entry_of";

  /** All the entries of an index, by real path. */
  public static Map<String, FileEntry> readAll(IndexReader reader) throws IOException {
    Map<String, FileEntry> entries = new HashMap<>();
    Schema.forEach(
        reader,
        ENTRY,
        in -> {
          FileEntry entry = decode(in);
          entries.put(entry.real, entry);
        });
    return entries;
  }

  public static FileEntry decode(ByteArrayDataInput in) throws IOException {
    return new FileEntry(
        in.readString(),
        in.readString(),
        in.readString(),
        in.readString(),
        in.readString(),
        new FileStamp(in.readZLong(), in.readZLong(), in.readZLong(), in.readZLong()),
        in.readZLong(),
        in.readZLong(),
        in.readZLong(),
        in.eof() ? FIRST_RULES : (int) in.readZLong());
  }

  /** The term that finds this entry's own document. */
  public Term term() {
    return new Term(ENTRY_OF, Long.toString(reading));
  }

  public List<Field> fields() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    for (String text : List.of(real, route, id, flags, digest)) {
      out.writeString(text);
    }
    long[] numbers = {
      stamp.size(),
      stamp.modified(),
      stamp.changed(),
      stamp.taken(),
      reading,
      documents,
      length,
      rules
    };
    for (long number : numbers) {
      out.writeZLong(number);
    }
    return List.of(
        new StringField(ENTRY_OF, term().bytes(), Field.Store.NO),
        new StringField(ENTRY_ID, id, Field.Store.NO),
        new BinaryDocValuesField(ENTRY, new BytesRef(out.toArrayCopy())));
  }

  public FileEntry at(String otherReal, String otherRoute) {
    return new FileEntry(
        otherReal, otherRoute, id, flags, digest, stamp, reading, documents, length, rules);
  }

  /**
   * A copy with a new stamp and the current {@link #RULES}, for a file whose text would be the same
   * if it were read again.
   */
  public FileEntry withStamp(FileStamp other) {
    return new FileEntry(real, route, id, flags, digest, other, reading, documents, length, RULES);
  }
}
