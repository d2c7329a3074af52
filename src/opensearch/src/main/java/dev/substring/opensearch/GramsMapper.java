package dev.substring.opensearch;

import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.field.Storage;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.ValueRules;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;
import org.opensearch.index.fielddata.IndexFieldData;
import org.opensearch.index.mapper.FieldMapper;
import org.opensearch.index.mapper.ParseContext;
import org.opensearch.index.mapper.ValueFetcher;
import org.opensearch.index.query.QueryShardContext;
import org.opensearch.index.query.QueryShardException;
import org.opensearch.search.lookup.SearchLookup;

/**
 * Declares the Lucene field that holds the grams of format 1. OpenSearch logs a warning at every
 * flush for postings that have no mapping. To a user it is a field that no document has.
 */
final class GramsMapper extends FieldMapper {
  GramsMapper(String name) {
    super(name, new FieldType(), new Empty(name), MultiFields.empty(), CopyTo.empty());
  }

  @Override
  protected void parseCreateField(ParseContext context) {
    throw new IllegalArgumentException(
        "the field [" + name() + "] is internal and takes no values");
  }

  @Override
  protected void mergeOptions(FieldMapper other, List<String> conflicts) {}

  @Override
  protected String contentType() {
    return IndexedValues.GRAMS_TYPE;
  }

  private static final class Empty extends SubstringFieldType {
    Empty(String name) {
      super(
          name,
          false,
          new Storage(false, false, false),
          new ValueRules(null, 0),
          Comparison.EXACT,
          Map.of());
    }

    @Override
    public String typeName() {
      return IndexedValues.GRAMS_TYPE;
    }

    /**
     * Gives no values instead of an error, since a wildcard in {@code docvalue_fields} may match
     * this field.
     */
    @Override
    public IndexFieldData.Builder fielddataBuilder(String index, Supplier<SearchLookup> lookup) {
      return (cache, breakers) -> SubstringFieldData.of(name(), comparison, breakers);
    }

    @Override
    public boolean isAggregatable() {
      return false;
    }

    @Override
    public String familyTypeName() {
      return typeName();
    }

    @Override
    public ValueFetcher valueFetcher(
        QueryShardContext context, @Nullable SearchLookup lookup, @Nullable String format) {
      return source -> List.of();
    }

    /**
     * Fails for an empty string, which makes the host leave this field out when it expands a
     * wildcard in field names.
     */
    @Override
    public Query termQuery(Object value, @Nullable QueryShardContext context) {
      if (context != null && value.equals("")) {
        throw new QueryShardException(context, "the field [" + name() + "] is internal");
      }
      return super.termQuery(value, context);
    }
  }
}
