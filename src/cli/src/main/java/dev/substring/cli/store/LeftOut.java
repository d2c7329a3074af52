package dev.substring.cli.store;

import dev.substring.cli.input.ReadOptions;
import dev.substring.cli.input.SourceFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.store.ByteBuffersDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * What the last reading of one file left out, for {@code stats}. It is a Lucene document with no
 * text.
 *
 * @param version the flags, size, time and rules with which the file was read; empty if another try
 *     may give a different result
 * @param lines each a file's id, and a reason or a count of skipped records
 */
public record LeftOut(String real, String route, String version, List<String> lines) {
  private static final String OMISSION = "omission";
  private static final String OMISSION_OF = "omission_of";

  /** All the {@code LeftOut} records of an index, by real path. */
  public static Map<String, LeftOut> readAll(IndexReader reader) throws IOException {
    Map<String, LeftOut> all = new TreeMap<>();
    Schema.forEach(
        reader,
        OMISSION,
        in -> {
          LeftOut omission =
              new LeftOut(in.readString(), in.readString(), in.readString(), new ArrayList<>());
          while (!in.eof()) {
            omission.lines.add(in.readString());
          }
          all.put(omission.real, omission);
        });
    return all;
  }

  public static String version(SourceFile file, ReadOptions options) {
    Path path = file.path();
    long time = path == null ? 0 : path.toFile().lastModified();
    return options.flags() + file.size() + " " + time + " " + FileEntry.RULES;
  }

  public Term term() {
    return new Term(OMISSION_OF, real);
  }

  public List<Field> fields() throws IOException {
    ByteBuffersDataOutput out = new ByteBuffersDataOutput();
    out.writeString(real);
    out.writeString(route);
    out.writeString(version);
    for (String line : lines) {
      out.writeString(line);
    }
    return List.of(
        new StringField(OMISSION_OF, real, Field.Store.NO),
        new BinaryDocValuesField(OMISSION, new BytesRef(out.toArrayCopy())));
  }
}
