package dev.substring.cli.output;

import dev.substring.MatchCursor;
import dev.substring.cli.input.DocumentId;
import dev.substring.cli.input.Label;
import dev.substring.cli.text.Outline;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One JSON object on each line. */
public final class JsonFormat implements Format {
  /** The value of {@code around} for showing no text around a match. */
  public static final int NOT_AROUND = -1;

  private final Sought sought;
  private final boolean showsTypos;
  private final int around;

  public JsonFormat(Sought sought, int around) {
    this.sought = sought;
    this.showsTypos = sought.pattern().maxTypos().isPresent();
    this.around = around;
  }

  @Override
  public String match(Hit hit) throws IOException {
    Label label = hit.label();
    int value = hit.value();
    MatchCursor cursor = hit.cursor();
    StringBuilder out = new StringBuilder(160).append("{\"id\":");
    quote(label.id().toString(), out);
    out.append(",\"value\":").append(label.numberInField(value));
    out.append(",\"start\":").append(cursor.start());
    out.append(",\"end\":").append(cursor.end());
    out.append(",\"line\":").append(label.linesBefore() + cursor.line());
    out.append(",\"column\":").append(cursor.column());
    quote(cursor.text(), out.append(",\"text\":"));
    out.append(",\"pattern\":").append(hit.pattern());
    if (showsTypos) {
      out.append(",\"typos\":").append(cursor.typos());
    }
    Outline.Part part = label.outline().at(cursor.start());
    if (part.page() > 0) {
      out.append(",\"page\":").append(part.page());
    }
    if (!part.title().isEmpty()) {
      quote(part.title(), out.append(",\"section\":"));
    }
    String field = label.field(value);
    if (field != null) {
      quote(field, out.append(",\"field\":"));
    }
    addGroups(hit, out);
    if (around != NOT_AROUND) {
      Hit.Around sides =
          new Hit(label, value, hit.pattern(), cursor, 0, hit.neighbours()).around(around);
      quote(sides.before(), out.append(",\"before\":"));
      quote(sides.after(), out.append(",\"after\":"));
    }
    return out.append("}\n").toString();
  }

  /** Adds each capture group under its name, or its number if it has none. */
  private void addGroups(Hit hit, StringBuilder out) throws IOException {
    List<String> names = sought.groupNames(hit.pattern());
    if (names.isEmpty()) {
      return;
    }
    Map<String, @Nullable String> groups = new LinkedHashMap<>();
    for (int group = 1; group <= names.size(); group++) {
      groups.putIfAbsent(names.get(group - 1), hit.cursor().group(group));
    }
    String separator = ",\"groups\":{";
    for (Map.Entry<String, @Nullable String> group : groups.entrySet()) {
      quote(group.getKey(), out.append(separator));
      String text = group.getValue();
      if (text == null) {
        out.append(":null");
      } else {
        quote(text, out.append(':'));
      }
      separator = ",";
    }
    out.append('}');
  }

  @Override
  public String id(DocumentId id) {
    StringBuilder out = new StringBuilder("{\"id\":");
    quote(id.toString(), out);
    return out.append("}\n").toString();
  }

  /**
   * Writes a JSON string. Gson's writer would leave in C1 controls, which can drive a terminal, and
   * lone surrogates, which UTF-8 cannot carry.
   */
  private static void quote(String text, StringBuilder out) {
    out.append('"');
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      switch (c) {
        case '"' -> out.append("\\\"");
        case '\\' -> out.append("\\\\");
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default -> {
          if (isUnsafe(c)) {
            out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
          } else {
            out.appendCodePoint(c);
          }
        }
      }
    }
    out.append('"');
  }

  private static boolean isUnsafe(int c) {
    boolean separatesOrReorders = (c >= 0x2028 && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    return Character.isISOControl(c)
        || separatesOrReorders
        || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE);
  }
}
