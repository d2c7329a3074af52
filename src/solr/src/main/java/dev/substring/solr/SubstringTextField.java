package dev.substring.solr;

import dev.substring.PackedSubstringField;
import dev.substring.SubstringPattern;
import dev.substring.shared.Likeness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.DelegatingAnalyzerWrapper;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.solr.analysis.ReversedWildcardFilterFactory;
import org.apache.solr.analysis.TokenizerChain;
import org.apache.solr.common.SolrException;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaAware;
import org.apache.solr.schema.SchemaField;
import org.apache.solr.schema.TextField;
import org.apache.solr.search.ComplexPhraseQParserPlugin;
import org.apache.solr.search.QParser;
import org.jspecify.annotations.Nullable;

/** A text field that also has a substring index. Its words are analysed and searched as usual. */
public final class SubstringTextField extends TextField implements SchemaAware {
  /** The suffix of the hidden Lucene field that holds a field's text. */
  static final String HIDDEN = new PackedSubstringField("").name();

  /** For a type that has no analyzer, and for a field that has no words. */
  private static final Analyzer UNCHANGED = new KeywordAnalyzer();

  private final Analyzer forRegex = new AsTyped(this, AsTyped.Syntax.REGEX);
  private final Analyzer forWildcard = new AsTyped(this, AsTyped.Syntax.WILDCARD);
  private final Analyzer forPrefix =
      new DelegatingAnalyzerWrapper(Analyzer.PER_FIELD_REUSE_STRATEGY) {
        @Override
        protected Analyzer getWrappedAnalyzer(String name) {
          SchemaField field = field(name);
          return field == null || field.indexed() ? forWords() : UNCHANGED;
        }
      };

  private LikenessOptions options = new LikenessOptions(null, null, null);

  /**
   * Computed at the first query, since in {@link #inform} the analyzer has yet to load its files.
   */
  private volatile @Nullable Likeness likeness;

  private volatile @Nullable IndexSchema latestSchema;

  @Override
  protected void init(IndexSchema schema, Map<String, String> args) {
    options = LikenessOptions.takeFrom(args);
    latestSchema = schema;
    super.init(schema, args);
    Setup.schedule(schema.getResourceLoader());
  }

  @Override
  public void inform(IndexSchema schema) {
    latestSchema = schema;
    Setup.checkSharing(schema.getResourceLoader());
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

  /**
   * Registers the hidden field's name, so that a dynamic field such as {@code *} does not claim it.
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
      fields.addAll(RunUpdates.add(field, value.toString()));
    } else {
      fields.add(new PackedSubstringField(field.getName(), value.toString()));
    }
    return fields;
  }

  /**
   * Picks the analyzer for the caller's kind of term. The parsers call this for every kind, and do
   * not say which. A term for words must be analysed and a substring pattern must not, since {@code
   * \W} lower-cased is {@code \w}. A fuzzy term reaches the field type nowhere else, so only the
   * calling method's name tells the kinds apart. {@code TextFieldIT} fails if Solr renames those
   * methods.
   */
  @Override
  public Analyzer getMultiTermAnalyzer() {
    List<StackWalker.StackFrame> callers =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .skip(1)
                        .dropWhile(frame -> frame.getMethodName().startsWith("analyzeIf"))
                        .limit(2)
                        .toList());
    // The complex phrase parser expands every wildcard to words.
    String complexPhrase = ComplexPhraseQParserPlugin.class.getName();
    if (callers.stream().anyMatch(frame -> frame.getClassName().startsWith(complexPhrase))) {
      return forWords();
    }
    return switch (callers.get(0).getMethodName()) {
      case "getRegexpQuery" -> forRegex;
      case "getWildcardQuery" -> forWildcard;
      case "getPrefixQuery", "newPrefixQuery" -> forPrefix;
      default -> forWords();
    };
  }

  /** The multi-term analyzer that any text field would have. */
  Analyzer forWords() {
    return multiTermAnalyzer == null ? UNCHANGED : multiTermAnalyzer;
  }

  @Nullable SchemaField field(String name) {
    IndexSchema schema = latestSchema;
    return schema == null ? null : schema.getFieldOrNull(name);
  }

  @Override
  public MultiTermQuery.RewriteMethod getRewriteMethod(QParser parser, SchemaField field) {
    return new SubstringRewrite(this, field);
  }

  @Override
  public Query getPrefixQuery(QParser parser, SchemaField field, String prefix) {
    Query query = super.getPrefixQuery(parser, field, prefix);
    if (query instanceof PrefixQuery onPrefix) {
      DeleteGuard.note(() -> new SubstringRewrite(this, field).translate(onPrefix));
    }
    return query;
  }

  /** A field that is not indexed has no words, so a term is a substring. */
  @Override
  public Query getFieldQuery(QParser parser, SchemaField field, String value) {
    return field.indexed() || value.isEmpty()
        ? super.getFieldQuery(parser, field, value)
        : noted(() -> query(field, SubstringPattern.literal(value)));
  }

  @Override
  public Query getExistenceQuery(QParser parser, SchemaField field) {
    return field.indexed()
        ? super.getExistenceQuery(parser, field)
        : noted(() -> query(field, SubstringPattern.regex("\\A")));
  }

  private static Query noted(Supplier<Query> clause) {
    DeleteGuard.note(clause::get);
    return clause.get();
  }

  /**
   * A query with this type's case and accent options, for the parsers that have no such options.
   */
  Query query(SchemaField field, SubstringPattern pattern) {
    Likeness known = likeness;
    if (known == null) {
      known = options.over(forWords(), field.getName());
      likeness = known;
    }
    return LimitedQuery.of(field, known.applyTo(pattern), null);
  }
}
