package dev.substring.plugin.field;

import dev.substring.SubstringCodec;
import dev.substring.SubstringField;
import dev.substring.shared.PackingCodec;
import java.util.function.Predicate;
import org.apache.lucene.codecs.Codec;
import org.apache.lucene.codecs.DocValuesFormat;
import org.jspecify.annotations.Nullable;

/**
 * Whether an index is written in format 2. Where that is asked for and cannot be, a new index is
 * refused. One that is restored, mounted or reopened falls back to format 1.
 *
 * @param asked whether the index has the setting
 * @param obstacle the setting by which it has another codec or engine, or null if there is none
 */
public record CodecRules(boolean asked, @Nullable String obstacle) {
  /** The index setting. */
  public static final String SETTING = "index.substring.codec";

  /** Whether new documents get format 2. */
  public boolean isOn() {
    return asked && obstacle == null;
  }

  /** Throws if a new index asks for what it cannot have. */
  public void checkNewIndex() {
    if (asked && obstacle != null) {
      throw new IllegalArgumentException(
          conflict() + ", which needs a codec or an engine of its own; drop one of them");
    }
  }

  /** What to log when a shard of an existing index falls back; null if it does not. */
  public @Nullable String warning() {
    return asked && obstacle != null ? conflict() + ", so new documents get format 1" : null;
  }

  private String conflict() {
    return "[" + SETTING + "] cannot be combined with [" + obstacle + "]";
  }

  /** What to log when a host's codec cannot be wrapped. */
  public static String cannotWrap(Codec host) {
    return "the codec ["
        + host.getName()
        + "] has no format for each field, so ["
        + SETTING
        + "] has no effect and searches scan";
  }

  /**
   * Picks our format for the text of {@code substring} fields. The name alone does not tell,
   * because a dynamic mapping can give a field of another type any name.
   *
   * @param isOurs whether a mapped field has the type {@code substring}
   */
  public static PackingCodec.Choice choice(Predicate<String> isOurs) {
    DocValuesFormat packed = DocValuesFormat.forName(SubstringCodec.DOC_VALUES_FORMAT);
    return name ->
        SubstringField.ownerOf(name)
                .filter(owner -> isOurs.test(owner) && name.equals(IndexedValues.packedName(owner)))
                .isPresent()
            ? packed
            : null;
  }
}
