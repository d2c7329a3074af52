package dev.substring.elasticsearch;

import dev.substring.plugin.query.SubstringRequest;
import java.io.IOException;
import java.util.Map;
import org.apache.lucene.search.Query;
import org.elasticsearch.TransportVersion;
import org.elasticsearch.common.ParsingException;
import org.elasticsearch.common.io.stream.StreamInput;
import org.elasticsearch.common.io.stream.StreamOutput;
import org.elasticsearch.index.query.SearchExecutionContext;
import org.elasticsearch.xcontent.XContentBuilder;
import org.elasticsearch.xcontent.XContentParser;

/** The {@code substring} query. */
final class SubstringQueryBuilder extends HostBases.Query<SubstringQueryBuilder> {
  private final SubstringRequest request;

  SubstringQueryBuilder(SubstringRequest request) {
    this.request = request;
  }

  SubstringQueryBuilder(StreamInput in) throws IOException {
    super(in);
    request = SubstringRequest.parse((Map<?, ?>) in.readGenericValue());
  }

  static SubstringQueryBuilder parse(XContentParser parser) throws IOException {
    try {
      SubstringRequest request = SubstringRequest.parse(parser.map()).checked();
      return new SubstringQueryBuilder(request).boost(request.boost()).queryName(request.name());
    } catch (IllegalArgumentException e) {
      throw new ParsingException(parser.getTokenLocation(), "{}", e.getMessage());
    }
  }

  @Override
  public String getWriteableName() {
    return SubstringRequest.NAME;
  }

  @Override
  protected void doWriteTo(StreamOutput out) throws IOException {
    out.writeGenericValue(request.body());
  }

  @Override
  protected void doXContent(XContentBuilder builder, Params params) throws IOException {
    builder.startObject(SubstringRequest.NAME).startObject(request.field());
    builder.mapContents(request.options());
    boostAndQueryNameToXContent(builder);
    builder.endObject().endObject();
  }

  @Override
  protected Query doToQuery(SearchExecutionContext context) throws IOException {
    return request.toQuery(new ContextShard(context));
  }

  @Override
  protected boolean doEquals(SubstringQueryBuilder other) {
    return request.body().equals(other.request.body());
  }

  @Override
  protected int doHashCode() {
    return request.body().hashCode();
  }

  /** The plugin fits one release of the host, so every node that has it knows this query. */
  @Override
  public TransportVersion getMinimalSupportedVersion() {
    return TransportVersion.fromId(0);
  }
}
