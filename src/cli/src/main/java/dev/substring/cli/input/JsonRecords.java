package dev.substring.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.substring.cli.system.Units;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The records of a JSON file, one at a time. JSON Lines are parsed line by line, so a malformed
 * line loses only its own record. An array, or objects that span lines, can only be read up to the
 * first fault.
 */
final class JsonRecords implements Document.Sequence {
  /** Lucene takes terms of 32,766 bytes, and a UTF-16 unit needs up to three. */
  private static final int MAX_NAME_LENGTH = 10_000;

  /** Gson gives the place of a fault only as text. */
  private static final Pattern PLACE = Pattern.compile(" at line (\\d+) column (\\d+)");

  private final String file;
  private final Reader text;
  private final ReadOptions options;
  private final Notes notes;
  private final Set<String> fieldsSeen = new HashSet<>();

  private @Nullable LineReader lines;
  private @Nullable JsonReader stream;
  private boolean inArray;
  private boolean broken;
  private long number;
  private long documents;
  private long faults;
  private long withoutText;
  private long withoutId;

  JsonRecords(String file, Reader text, ReadOptions options, Notes notes) {
    this.file = file;
    this.text = text;
    this.options = options;
    this.notes = notes;
  }

  @Override
  public @Nullable Document next() throws IOException {
    if (lines == null && stream == null) {
      JsonLayout layout = new JsonLayout(text);
      if (layout.byLines) {
        lines = new LineReader(layout.text);
      } else {
        stream = new JsonReader(layout.text);
      }
    }
    for (JsonFields record; (record = nextRecord()) != null; ) {
      Document document = document(record);
      if (document != null) {
        documents++;
        return document;
      }
    }
    reportGaps();
    return null;
  }

  private @Nullable JsonFields nextRecord() throws IOException {
    return lines != null ? nextLine(lines) : stream == null || broken ? null : nextValue(stream);
  }

  private @Nullable JsonFields nextLine(LineReader from) throws IOException {
    for (String line; (line = from.next()) != null; ) {
      number = from.number();
      if (line.isBlank()) {
        continue;
      }
      JsonReader json = JsonLayout.strict(line);
      try {
        JsonFields record = new JsonFields(json, options);
        if (json.peek() == JsonToken.END_DOCUMENT) {
          return record;
        }
        skip(number, "more than one JSON value on the line");
      } catch (MalformedJsonException | EOFException malformed) {
        skip(number, describe(json, malformed));
      }
    }
    return null;
  }

  private @Nullable JsonFields nextValue(JsonReader json) throws IOException {
    try {
      while (!inArray || !json.hasNext()) {
        if (inArray) {
          json.endArray();
        }
        // Only a lenient reader goes on from one top-level value to the next.
        json.setStrictness(Strictness.LENIENT);
        JsonToken token = json.peek();
        json.setStrictness(Strictness.STRICT);
        inArray = token == JsonToken.BEGIN_ARRAY;
        if (token == JsonToken.END_DOCUMENT) {
          return null;
        } else if (token == JsonToken.BEGIN_OBJECT) {
          break;
        } else if (!inArray) {
          throw new MalformedJsonException("neither an object nor an array");
        }
        json.beginArray();
      }
      number++;
      return new JsonFields(json, options);
    } catch (MalformedJsonException | EOFException malformed) {
      broken = true;
      skip(place(json, 1), describe(json, malformed) + ", and with it the rest of the file");
      return null;
    }
  }

  private @Nullable Document document(JsonFields record) {
    String own = record.id();
    // The index keeps an id as UTF-8, which has no form for half of a surrogate pair.
    DocumentId id =
        own == null || own.length() > MAX_NAME_LENGTH
            ? new DocumentId(file, null, number)
            : new DocumentId(new String(own.getBytes(UTF_8), UTF_8), file, number);
    Document document = record.document(id);
    if (document == null) {
      withoutText++;
      return null;
    }
    for (String field : document.label().fields()) {
      if (field.length() > MAX_NAME_LENGTH) {
        long line = stream == null ? number : place(stream, 1);
        skip(line, "a field's name is over the limit of " + MAX_NAME_LENGTH + " characters");
        return null;
      }
    }
    if (!options.textFields().isEmpty()) {
      fieldsSeen.addAll(document.label().fields());
    }
    withoutId += options.idField() != null && id.file() == null ? 1 : 0;
    return document;
  }

  private void reportGaps() throws IOException {
    String wanted =
        options.textFields().isEmpty() ? "text" : String.join(" or ", options.textFields());
    if (documents == 0 && faults + withoutText > 0) {
      throw new IOException(withoutText > 0 ? "no record has " + wanted : "it has no valid JSON");
    }
    if (withoutText > 0) {
      notes.say(file, Units.count(withoutText, "record") + " with no " + wanted + ", left out");
    }
    for (String field : options.textFields()) {
      if (documents > 0 && !fieldsSeen.contains(field)) {
        notes.say(file, "no record has " + field);
      }
    }
    if (withoutId > 0) {
      String records = Units.count(withoutId, "record");
      notes.say(file, records + " with no usable " + options.idField() + ", named " + file + "#N");
    }
  }

  private void skip(long line, String reason) {
    faults++;
    notes.skipRecord(file, line, reason);
  }

  private static String describe(JsonReader json, IOException malformed) {
    if (malformed instanceof EOFException) {
      return "malformed JSON that ends too soon";
    }
    return String.valueOf(malformed.getMessage()).startsWith("Nesting limit")
        ? "JSON nested over the limit of " + json.getNestingLimit() + " levels"
        : "malformed JSON near column " + place(json, 2);
  }

  private static long place(JsonReader json, int group) {
    Matcher place = PLACE.matcher(json.toString());
    return place.find() ? Long.parseLong(place.group(group)) : 0;
  }
}
