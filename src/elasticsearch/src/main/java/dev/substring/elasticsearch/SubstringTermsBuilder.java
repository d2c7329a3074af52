package dev.substring.elasticsearch;

import dev.substring.plugin.query.MatchedTexts;
import dev.substring.plugin.query.TermsRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.apache.lucene.search.Query;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.common.xcontent.XContentHelper;
import org.elasticsearch.index.mapper.KeywordFieldMapper;
import org.elasticsearch.index.mapper.MappedFieldType;
import org.elasticsearch.script.AggregationScript;
import org.elasticsearch.script.Script;
import org.elasticsearch.search.aggregations.AggregationBuilder;
import org.elasticsearch.search.aggregations.AggregatorFactories;
import org.elasticsearch.search.aggregations.bucket.terms.TermsAggregationBuilder;
import org.elasticsearch.search.aggregations.support.AggregationContext;
import org.elasticsearch.search.aggregations.support.FieldContext;
import org.elasticsearch.search.aggregations.support.ValuesSourceConfig;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;
import org.elasticsearch.xcontent.XContentParserConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The aggregation {@code substring_terms}: the host's {@code terms}, on the texts that a pattern
 * matches.
 */
final class SubstringTermsBuilder extends TermsAggregationBuilder {
  private final TermsRequest request;

  private SubstringTermsBuilder(String name, TermsRequest request) {
    super(name);
    this.request = request;
  }

  private SubstringTermsBuilder(
      SubstringTermsBuilder original, AggregatorFactories.Builder inner, Map<String, Object> meta) {
    super(original, inner, meta);
    request = original.request;
  }

  SubstringTermsBuilder(StreamInput in) throws IOException {
    super(in);
    request = new TermsRequest((Map<?, ?>) in.readGenericValue());
  }

  static SubstringTermsBuilder parse(XContentParser parser, String name) throws IOException {
    TermsRequest request;
    try {
      request = new TermsRequest(parser.mapOrdered()).checked();
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "{}", e.getMessage());
    }
    SubstringTermsBuilder builder = new SubstringTermsBuilder(name, request);
    try (XContentParser rest =
        XContentHelper.mapToXContentParser(XContentParserConfiguration.EMPTY, request.forTerms())) {
      PARSER.parse(rest, builder, name);
    }
    return builder;
  }

  @Override
  public String getType() {
    return TermsRequest.NAME;
  }

  /**
   * Names a field that the index lacks, so that the host takes no shortcut through terms or trees.
   */
  @Override
  protected ValuesSourceConfig resolveConfig(AggregationContext context) {
    Query query;
    try {
      query = context.buildQuery(new SubstringQueryBuilder(request.query));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    MappedFieldType type = new KeywordFieldMapper.KeywordFieldType("_" + TermsRequest.NAME);
    SubstringFieldData data =
        new SubstringFieldData(
            type.name(), MatchedTexts.of(request, query), context.bigArrays().breakerService());
    Script script = script();
    return new ValuesSourceConfig(
        data.getValuesSourceType(),
        new FieldContext(type.name(), data, type),
        false,
        script == null
            ? null
            : context
                .compile(script, AggregationScript.CONTEXT)
                .newFactory(script.getParams(), context.lookup()),
        userValueTypeHint(),
        request.missing(),
        type.docValueFormat(format(), timeZone()),
        context::nowInMillis);
  }

  /**
   * Reports an unknown cardinality: the field's number of values says nothing about its number of
   * matches.
   */
  @Override
  public boolean supportsParallelCollection(ToLongFunction<String> cardinalities) {
    return super.supportsParallelCollection(field -> -1);
  }

  @Override
  protected AggregationBuilder shallowCopy(
      AggregatorFactories.Builder inner, Map<String, Object> meta) {
    return new SubstringTermsBuilder(this, inner, meta);
  }

  @Override
  protected void innerWriteTo(StreamOutput out) throws IOException {
    super.innerWriteTo(out);
    out.writeGenericValue(request.body());
  }

  @Override
  protected XContentBuilder doXContentBody(XContentBuilder builder, Params params)
      throws IOException {
    return super.doXContentBody(builder, params).mapContents(request.options());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return super.equals(other)
        && other instanceof SubstringTermsBuilder builder
        && request.equals(builder.request);
  }

  @Override
  public int hashCode() {
    return Objects.hash(super.hashCode(), request);
  }
}
