package dev.substring.plugin.shard;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A host's parser of {@code _source}, whatever the format. */
public interface SourceTokens extends Closeable {
  /** The kind of the current token. {@code END} closes an object or an array. */
  enum Kind {
    OBJECT,
    ARRAY,
    END,
    NAME,
    NULL,
    VALUE
  }

  /** Moves on by one token. */
  Kind next() throws IOException;

  /** A name, or a value as it is written. */
  String text() throws IOException;

  /** Moves from the start of an object or array to its end. On a value it does nothing. */
  void skip() throws IOException;

  /** Converts a token of either host. Both hosts give their tokens the same names. */
  static Kind kindOf(@Nullable Enum<?> token) {
    return switch (token == null ? "END_OBJECT" : token.name()) {
      case "START_OBJECT" -> Kind.OBJECT;
      case "START_ARRAY" -> Kind.ARRAY;
      case "END_OBJECT", "END_ARRAY" -> Kind.END;
      case "FIELD_NAME" -> Kind.NAME;
      case "VALUE_NULL" -> Kind.NULL;
      default -> Kind.VALUE;
    };
  }
}
