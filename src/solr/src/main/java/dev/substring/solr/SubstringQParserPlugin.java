package dev.substring.solr;

import dev.substring.SubstringPattern;
import dev.substring.shared.Combining;
import dev.substring.shared.PatternOptions;
import dev.substring.shared.PatternOptions.Switch;
import dev.substring.shared.base.Scoring;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.util.ResourceLoader;
import org.apache.lucene.util.ResourceLoaderAware;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.QParser;
import org.apache.solr.search.QParserPlugin;
import org.apache.solr.search.SyntaxError;
import org.jspecify.annotations.Nullable;

/** {@code {!substring f=body}ana}, with the options of the REST query as local parameters. */
public final class SubstringQParserPlugin extends QParserPlugin implements ResourceLoaderAware {
  /**
   * The local parameters besides the pattern's switches. Those from {@code type} on are Solr's own.
   */
  private static final Set<String> PARAMETERS =
      Set.of(
          "f",
          "value",
          "and",
          "not",
          "within",
          "syntax",
          "typos",
          "overlapping",
          "score",
          "boost",
          "type",
          "v",
          "cache",
          "cost",
          "tag",
          "key",
          "ex",
          "df");

  /** This parser also serves a core that has neither the field type nor the codec. */
  @Override
  public void inform(ResourceLoader loader) {
    if (loader instanceof SolrResourceLoader ofCore) {
      Setup.schedule(ofCore);
    }
  }

  @Override
  public QParser createParser(
      @Nullable String text,
      @Nullable SolrParams local,
      SolrParams params,
      SolrQueryRequest request) {
    SolrParams options = local == null ? SolrParams.of() : local;
    return new QParser(text, local, params, request) {
      @Override
      public Query parse() throws SyntaxError {
        try {
          DeleteGuard.note(this::unboosted);
          Query query = unboosted();
          return options.get("boost") == null
              ? query
              : new BoostQuery(query, options.getFloat("boost", 1));
        } catch (IllegalArgumentException bad) {
          throw new SyntaxError(String.valueOf(bad.getMessage()), bad);
        }
      }

      private Query unboosted() throws SyntaxError {
        String field = options.get("f", getParam(CommonParams.DF));
        if (field == null) {
          throw new SyntaxError("{!substring} needs a field, as in {!substring f=body}");
        }
        return LimitedQuery.of(
            request.getSchema().getField(field),
            pattern(text, options),
            Scoring.named(options.get("score")));
      }
    };
  }

  private static SubstringPattern pattern(@Nullable String text, SolrParams options)
      throws SyntaxError {
    Set<String> known = new HashSet<>(PARAMETERS);
    Set<Switch> switches = EnumSet.noneOf(Switch.class);
    for (Switch option : Switch.values()) {
      known.add(option.parameter);
      if (flag(options, option.parameter)) {
        switches.add(option);
      }
    }
    for (Map.Entry<String, String[]> option : options) {
      if (!known.contains(option.getKey())) {
        throw new SyntaxError("{!substring} has no parameter " + option.getKey());
      }
    }
    List<String> texts =
        new ArrayList<>(text == null || text.isEmpty() ? List.of() : List.of(text));
    texts.addAll(all(options, "value"));
    String syntax = options.get("syntax", "literal");
    SubstringPattern.Kind kind = PatternOptions.kind(syntax);
    if (kind == null) {
      throw new SyntaxError("syntax must be literal, wildcard or regex, not " + syntax);
    }
    Boolean overlapping = options.get("overlapping") == null ? null : flag(options, "overlapping");
    PatternOptions shared = new PatternOptions(switches, options.getInt("typos"), overlapping);
    Function<String, SubstringPattern> one =
        given -> shared.applyTo(SubstringPattern.of(kind, List.of(given)));
    return Combining.of(
        shared.applyTo(SubstringPattern.of(kind, texts)),
        all(options, "and").stream().map(one).toList(),
        all(options, "not").stream().map(one).toList(),
        options.get("within"));
  }

  private static List<String> all(SolrParams options, String name) {
    return List.of(Objects.requireNonNullElse(options.getParams(name), new String[0]));
  }

  private static boolean flag(SolrParams options, String name) {
    return flag(name, options.get(name));
  }

  static boolean flag(String name, @Nullable String value) {
    if (value != null && !value.equals("true") && !value.equals("false")) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST, name + " must be true or false, not " + value);
    }
    return Boolean.parseBoolean(value);
  }
}
