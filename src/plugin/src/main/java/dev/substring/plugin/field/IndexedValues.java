package dev.substring.plugin.field;

import dev.substring.PackedSubstringField;
import dev.substring.SubstringField;
import dev.substring.plugin.shard.Paths;
import dev.substring.plugin.shard.Shard;
import dev.substring.shared.base.FormatFields;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StoredField;
import org.jspecify.annotations.Nullable;

/**
 * The values of a {@code substring} field in one Lucene document, while the document is built.
 *
 * <p>This object is itself a constant numeric doc value under the field's own name, where the
 * library writes nothing. That doc value answers {@code exists}, and field-level security hides it.
 */
public final class IndexedValues extends NumericDocValuesField {
  /** The name of the field type. */
  public static final String TYPE = "substring";

  /** The type under which a host may have to map the Lucene field that holds the grams. */
  public static final String GRAMS_TYPE = "substring_grams";

  private final Function<String, List<Field>> text;
  private final boolean stored;

  /** Starts a field's values. The caller must add this object to the document. */
  public IndexedValues(String field, Storage storage) {
    super(field, 0);
    this.text = storage.packed() ? packedText(field) : new SubstringField(field)::add;
    this.stored = storage.stored();
  }

  private static Function<String, List<Field>> packedText(String field) {
    PackedSubstringField packed = new PackedSubstringField(field);
    Iterator<Field> once = List.<Field>of(packed).iterator();
    return value -> {
      packed.add(value);
      return once.hasNext() ? List.of(once.next()) : List.of();
    };
  }

  /** Adds a value, and returns the further Lucene fields that the document needs. */
  public List<Field> add(String value) {
    List<Field> fields = new ArrayList<>(text.apply(value));
    if (stored) {
      fields.add(new StoredField(name(), value));
    }
    return fields;
  }

  /** The name of the Lucene field that holds a field's text in format 2. */
  public static String packedName(String field) {
    return new PackedSubstringField(field).name();
  }

  /**
   * Refuses a mapping in which another field has the name of one of this field's internal fields.
   */
  public static void checkNames(String field, Storage storage, Predicate<String> isMapped) {
    for (String name : List.of(field + FormatFields.SUFFIX, packedName(field))) {
      if (isMapped.test(name) && (storage.packed() || !name.equals(packedName(field)))) {
        throw new IllegalArgumentException(
            "the name [" + name + "] is taken by the substring index");
      }
    }
  }

  /** Whether a name, or the field that it is an alias of, has the type {@code substring}. */
  public static boolean isOurs(Shard shard, String name) {
    Shard.MappedField field = shard.field(name);
    return field != null && field.type().equals(TYPE);
  }

  /** Refuses a nested object that would put several copies of the field in one Lucene document. */
  public static void checkNesting(String field, Function<String, Shard.@Nullable Nested> objects) {
    for (String path : Paths.above(field)) {
      Shard.Nested nested = objects.apply(path);
      if (nested != null) {
        if (nested.inParent() || nested.inRoot()) {
          throw new IllegalArgumentException(
              "the substring field ["
                  + field
                  + "] cannot be in a nested object with [include_in_parent] or"
                  + " [include_in_root]; use [copy_to] instead");
        }
        return;
      }
    }
  }

  /** Refuses a mapping with {@code index: false}. */
  public static void checkIndexed(String field, boolean indexed) {
    if (!indexed) {
      throw new IllegalArgumentException(
          "the substring field ["
              + field
              + "] cannot have [index: false]; for text that is only kept, use [keyword]");
    }
  }

  /** Refuses a request to fetch the field in some format. */
  public static void checkNoFormat(String field, @Nullable String format) {
    if (format != null) {
      throw new IllegalArgumentException("the substring field [" + field + "] takes no [format]");
    }
  }
}
