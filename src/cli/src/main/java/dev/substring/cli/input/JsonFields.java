package dev.substring.cli.input;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.substring.cli.text.Outline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The id and the text of one JSON record. A path is keys joined by dots; arrays add nothing. */
final class JsonFields {
  /** The field name for a record that is a bare string, or an array of strings. */
  private static final String ROOT = ".";

  private final ReadOptions options;
  private final Map<String, List<String>> texts = new LinkedHashMap<>();
  private final Map<String, List<String>> numbers = new LinkedHashMap<>();
  private final List<String> ids = new ArrayList<>();

  /** Reads one value. Gson limits the nesting, and with it the recursion here. */
  JsonFields(JsonReader json, ReadOptions options) throws IOException {
    this.options = options;
    for (String field : options.textFields()) {
      texts.put(field, new ArrayList<>());
    }
    read(json, null);
  }

  /** The record's own id, if it has just one. */
  @Nullable String id() {
    return ids.size() == 1 && !ids.get(0).isEmpty() ? ids.get(0) : null;
  }

  /** The record as a document, or null if it has none of the wanted text. */
  @Nullable Document document(DocumentId id) {
    List<String> fields = new ArrayList<>();
    List<String> values = new ArrayList<>();
    append(texts, fields, values);
    int firstNumber = values.size();
    append(numbers, fields, values);
    return values.isEmpty()
        ? null
        : new Document(new Label(id, fields, firstNumber, Outline.NONE), values);
  }

  private static void append(
      Map<String, List<String>> byField, List<String> fields, List<String> values) {
    byField.forEach(
        (field, own) -> {
          fields.addAll(Collections.nCopies(own.size(), field));
          values.addAll(own);
        });
  }

  private void read(JsonReader json, @Nullable String path) throws IOException {
    JsonToken token = json.peek();
    switch (token) {
      case BEGIN_OBJECT -> {
        json.beginObject();
        while (json.hasNext()) {
          read(json, path == null ? json.nextName() : path + "." + json.nextName());
        }
        json.endObject();
      }
      case BEGIN_ARRAY -> {
        json.beginArray();
        while (json.hasNext()) {
          read(json, path);
        }
        json.endArray();
      }
      case NULL -> json.nextNull();
      case BOOLEAN -> take(path, Boolean.toString(json.nextBoolean()), token);
      default -> {
        String value = json.nextString();
        boolean isRaw = options.markup() == ReadOptions.Markup.RAW;
        take(path, isRaw ? value : LogText.withoutColours(value), token);
      }
    }
  }

  private void take(@Nullable String keys, String value, JsonToken token) {
    String path = keys == null ? ROOT : keys;
    boolean isId = path.equals(options.idField());
    if (isId) {
      ids.add(value);
    }
    if (options.textFields().isEmpty()) {
      if (!isId) {
        (token == JsonToken.STRING ? texts : numbers)
            .computeIfAbsent(path, unused -> new ArrayList<>())
            .add(value);
      }
      return;
    }
    // The value goes to the innermost --text-field that contains it: naming an object takes
    // everything in it.
    for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
      List<String> values = texts.get(path.substring(0, end));
      if (values != null) {
        values.add(value);
        return;
      }
    }
  }
}
