package dev.substring.solr;

import dev.substring.Match;
import dev.substring.MatchCursor;
import dev.substring.MatchReader;
import dev.substring.Passage;
import dev.substring.PassageFormat;
import dev.substring.SubstringHighlighter;
import dev.substring.SubstringQuery;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.solr.common.SolrException;
import org.apache.solr.common.params.HighlightParams;
import org.apache.solr.common.params.SolrParams;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.core.PluginInfo;
import org.apache.solr.highlight.DefaultSolrHighlighter;
import org.apache.solr.highlight.UnifiedSolrHighlighter;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.search.DocList;
import org.apache.solr.search.QueryLimitsExceededException;

/**
 * Solr's unified highlighter, except that for a field with a substring query it reads only the text
 * around the matches.
 */
public final class SubstringSolrHighlighter extends UnifiedSolrHighlighter {
  /** How many of each hit's matches to list. */
  private static final String LIMIT = "hl.substring.matches";

  private static final String MATCHES = "substring_matches";
  private static final int MAX_LISTED = 10_000;

  /** Solr's default for {@code hl.fragsize}. */
  private static final int DEFAULT_LENGTH = 70;

  @Override
  public NamedList<Object> doHighlighting(
      DocList hits, Query query, SolrQueryRequest request, String[] defaultFields)
      throws IOException {
    if (!request.getParams().get(HighlightParams.METHOD, "unified").equals("unified")) {
      // HighlightComponent sends every hl.method to the configured highlighter.
      DefaultSolrHighlighter older = new DefaultSolrHighlighter(request.getCore());
      older.init(PluginInfo.EMPTY_INFO);
      return older.doHighlighting(hits, query, request, defaultFields);
    }
    NamedList<Object> all = super.doHighlighting(hits, query, request, defaultFields);
    SolrParams params = request.getParams();
    Query rewritten = request.getSearcher().rewrite(query);
    Map<String, Set<SubstringQuery>> clauses = LimitedQuery.clauses(rewritten);
    int limit = params.getInt(LIMIT, 0);
    if (limit < 0 || limit > MAX_LISTED) {
      throw new SolrException(
          SolrException.ErrorCode.BAD_REQUEST, LIMIT + " must be from 0 to " + MAX_LISTED);
    } else if (all == null || clauses.isEmpty()) {
      return all;
    }
    if (params.get(HighlightParams.FIELDS) != null) {
      clauses.keySet().retainAll(List.of(super.getHighlightFields(query, request, defaultFields)));
    }
    IndexSearcher searcher = LimitedQuery.limited(request.getSearcher());
    int[] docs = toDocIDs(hits);
    try {
      for (String field : clauses.keySet()) {
        List<List<Passage>> passages =
            highlighter(field, rewritten, request)
                .passages(searcher, docs, params.getFieldInt(field, HighlightParams.SNIPPETS, 1));
        PassageFormat format = format(field, params);
        for (int i = 0; i < docs.length; i++) {
          if (!passages.get(i).isEmpty()) {
            ofHit(all, i)
                .add(field, passages.get(i).stream().map(format::format).toArray(String[]::new));
          }
        }
      }
      for (int i = 0; limit > 0 && i < docs.length; i++) {
        list(clauses, searcher, docs[i], limit, ofHit(all, i));
      }
    } catch (QueryLimitsExceededException late) {
      // HighlightComponent hits the same limit next, and marks the result as partial.
    }
    return all;
  }

  @SuppressWarnings("unchecked")
  private static NamedList<Object> ofHit(NamedList<Object> all, int hit) {
    return (NamedList<Object>) all.getVal(hit);
  }

  /** The fields without a substring query, which the superclass highlights. */
  @Override
  public String[] getHighlightFields(
      Query query, SolrQueryRequest request, String[] defaultFields) {
    try {
      Set<String> ours = LimitedQuery.clauses(request.getSearcher().rewrite(query)).keySet();
      return Arrays.stream(super.getHighlightFields(query, request, defaultFields))
          .filter(field -> !ours.contains(field))
          .toArray(String[]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SubstringHighlighter highlighter(
      String field, Query query, SolrQueryRequest request) {
    int length = request.getParams().getFieldInt(field, HighlightParams.FRAGSIZE, DEFAULT_LENGTH);
    SubstringHighlighter highlighter =
        new SubstringHighlighter(field, query).withTerms(request.getSchema().getIndexAnalyzer());
    return length > 0
        ? highlighter.withLength(length)
        : highlighter.withLength(Integer.MAX_VALUE).withContextLines(Integer.MAX_VALUE);
  }

  private static PassageFormat format(String field, SolrParams params) {
    boolean html = "html".equals(params.getFieldParam(field, HighlightParams.ENCODER));
    return (html ? PassageFormat.HTML : PassageFormat.PLAIN)
        .withTags(
            params.getFieldParam(
                field,
                HighlightParams.TAG_PRE,
                params.getFieldParam(field, HighlightParams.SIMPLE_PRE, "<em>")),
            params.getFieldParam(
                field,
                HighlightParams.TAG_POST,
                params.getFieldParam(field, HighlightParams.SIMPLE_POST, "</em>")));
  }

  private record Listed(String field, Match match, int typos) {}

  private static void list(
      Map<String, Set<SubstringQuery>> clauses,
      IndexSearcher searcher,
      int doc,
      int limit,
      NamedList<Object> hit)
      throws IOException {
    Set<Listed> found =
        new TreeSet<>(
            Comparator.comparing(Listed::field)
                .thenComparingInt(listed -> listed.match.value())
                .thenComparingInt(listed -> listed.match.start())
                .thenComparingInt(listed -> listed.match.end())
                .thenComparingInt(listed -> listed.match.pattern()));
    for (SubstringQuery clause : clauses.values().stream().flatMap(Set::stream).toList()) {
      MatchCursor cursor = new MatchReader(searcher, clause).cursor(doc);
      // One more than may be listed shows that the list is cut.
      for (int i = 0; i <= limit && cursor.next(); i++) {
        found.add(
            new Listed(
                clause.field(),
                cursor.match(),
                clause.pattern().maxTypos().isPresent() ? cursor.typos() : -1));
      }
    }
    hit.add(MATCHES, found.stream().limit(limit).map(SubstringSolrHighlighter::describe).toList());
    if (found.size() > limit) {
      hit.add(MATCHES + "_truncated", List.of(true));
    }
  }

  private static NamedList<Object> describe(Listed listed) {
    NamedList<Object> json = new SimpleOrderedMap<>();
    json.add("field", listed.field);
    json.add("value", listed.match.value());
    json.add("start", listed.match.start());
    json.add("end", listed.match.end());
    json.add("pattern", listed.match.pattern());
    if (listed.typos >= 0) {
      json.add("typos", listed.typos);
    }
    return json;
  }
}
