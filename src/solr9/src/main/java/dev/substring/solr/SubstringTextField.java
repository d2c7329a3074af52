package dev.substring.solr;

import dev.substring.PackedSubstringField;
import dev.substring.SubstringPattern;
import dev.substring.shared.Likeness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.BytesRef;
import org.apache.solr.analysis.ReversedWildcardFilterFactory;
import org.apache.solr.analysis.TokenizerChain;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaAware;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.QParser;
import org.jspecify.annotations.Nullable;

/** A text field that also has a substring index. Its words are analysed and searched as usual. */
public final class SubstringTextField extends TextField implements SchemaAware {
  /** What the Lucene field with the text has after the field's name. */
  static final String HIDDEN = new PackedSubstringField("").name();

  private static final Analyzer AS_TYPED = new AsTyped();

  private Likeness likeness = Likeness.EXACT;

  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    likeness =
        new Likeness(
            parseBoolean(args, "ignoreCase"),
            parseBoolean(args, "ignoreAccents"),
            parseBoolean(args, "fold"));
    super.init(schema, args);
    schema.getResourceLoader().addToCoreAware(new SetupCheck(getTypeName()));
  }

  private static boolean parseBoolean(Map<String, String> args, String name) {
    return SubstringQParserPlugin.flag(name, args.remove(name));
  }

  @Override
  public void inform(IndexSchema schema) {
    hide(schema, "");
    for (SchemaField field : schema.getFields().values()) {
      // A dynamic field with a long prefix would win over the general pattern.
      if (equals(field.getType())
          && !(schema.getFieldType(field.getName() + HIDDEN) instanceof SubstringTextField)) {
        hide(schema, field.getName());
      }
    }
    if (getIndexAnalyzer() instanceof TokenizerChain chain
        && Arrays.stream(chain.getTokenFilterFactories())
            .anyMatch(ReversedWildcardFilterFactory.class::isInstance)) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST,
          "take ReversedWildcardFilterFactory out of the type "
              + getTypeName()
              + ": with it, *foo* would not use the substring index");
    }
  }

  /** A managed schema is saved from these, and must keep the real analyzer. */
  @Override
  public SimpleOrderedMap<Object> getNamedPropertyValues(boolean showDefaults) {
    SimpleOrderedMap<Object> values = super.getNamedPropertyValues(showDefaults);
    if (values.remove("multiTermAnalyzer") != null) {
      values.add("multiTermAnalyzer", getAnalyzerProperties(multiTermAnalyzer));
    }
    return values;
  }

  /**
   * Without this, a dynamic field such as {@code *} would take the hidden field for one of its own.
   */
  private void hide(IndexSchema schema, String field) {
    schema.registerDynamicFields(new SchemaField("*" + field + HIDDEN, this, 0, null));
  }

  @Override
  public List<IndexableField> createFields(SchemaField field, Object value) {
    if (field.getName().endsWith(HIDDEN)) {
      return List.of();
    }
    List<IndexableField> fields = new ArrayList<>(super.createFields(field, value));
    if (field.multiValued()) {
      fields.addAll(SubstringUpdateProcessorFactory.add(field, value.toString()));
    } else {
      fields.add(new PackedSubstringField(field.getName(), value.toString()));
    }
    return fields;
  }

  /** The parsers would put a pattern through this, and a lower-case {@code \W} is {@code \w}. */
  @Override
  public Analyzer getMultiTermAnalyzer() {
    return AS_TYPED;
  }

  /** A prefix or wildcard that is matched against words, as any text field would have it. */
  String analysed(String field, String term) {
    BytesRef analysed = analyzeMultiTerm(field, term, multiTermAnalyzer);
    return analysed == null ? term : analysed.utf8ToString();
  }

  @Override
  public MultiTermQuery.RewriteMethod getRewriteMethod(QParser parser, SchemaField field) {
    SubstringRewrite rewrite = new SubstringRewrite(this, field);
    rewrite.checkNext(parser);
    return rewrite;
  }

  @Override
  public Query getPrefixQuery(QParser parser, SchemaField field, String prefix) {
    Query query =
        super.getPrefixQuery(
            parser, field, field.indexed() ? analysed(field.getName(), prefix) : prefix);
    if (query instanceof PrefixQuery onPrefix && DeleteGuard.isDeleting(parser)) {
      DeleteGuard.checked(parser, () -> new SubstringRewrite(this, field).translate(onPrefix));
    }
    return query;
  }

  @Override
  protected Query getSpecializedRangeQuery(
      QParser parser,
      SchemaField field,
      @Nullable String low,
      @Nullable String high,
      boolean withLow,
      boolean withHigh) {
    String name = field.getName();
    return super.getSpecializedRangeQuery(
        parser,
        field,
        low == null ? null : analysed(name, low),
        high == null ? null : analysed(name, high),
        withLow,
        withHigh);
  }

  /** A field that is not indexed has no words, so a term is a substring. */
  @Override
  public Query getFieldQuery(QParser parser, SchemaField field, String value) {
    return field.indexed() || value.isEmpty()
        ? super.getFieldQuery(parser, field, value)
        : DeleteGuard.checked(parser, () -> query(field, SubstringPattern.literal(value)));
  }

  @Override
  public Query getExistenceQuery(QParser parser, SchemaField field) {
    return field.indexed()
        ? super.getExistenceQuery(parser, field)
        : DeleteGuard.checked(parser, () -> query(field, SubstringPattern.regex("\\A")));
  }

  /** With this type's options, which are for the parsers that have none. */
  Query query(SchemaField field, SubstringPattern pattern) {
    return LimitedQuery.of(field, likeness.applyTo(pattern), null);
  }
}
