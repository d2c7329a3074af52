package dev.substring;

import dev.substring.analysis.QueryTerms;
import dev.substring.analysis.TermMarker;
import dev.substring.highlight.PassageCutter;
import dev.substring.highlight.Spans;
import dev.substring.scan.WorkMeter;
import dev.substring.search.HitReader;
import dev.substring.text.Finder;
import dev.substring.text.Locator;
import dev.substring.text.SizedText;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Cuts passages around a hit's matches, in the order of the text. It reads only the pages that it
 * shows, so a hit at the end of a long book costs no more than one at its start. Immutable and
 * thread-safe.
 *
 * <pre>{@code
 * String html = new SubstringHighlighter(query).highlight(searcher, hit.doc, PassageFormat.HTML);
 * }</pre>
 *
 * <h2>Using Lucene's {@code UnifiedHighlighter} instead</h2>
 *
 * <p>With its default settings, that highlighter marks substring matches among the term matches. It
 * does so for a query alone or in a {@code BooleanQuery}, for every offset source, and with or
 * without a substring field. It needs the field to be stored. It marks less in these cases:
 *
 * <ul>
 *   <li>With {@code withWeightMatches(false)}, it marks only the terms.
 *   <li>{@code highlightWithoutSearcher} marks only the terms too. There is no text to search, so a
 *       substring clause counts as matching, and one under {@code MUST_NOT} leaves nothing marked.
 *       Use {@link #passages(List, int)} instead.
 *   <li>A substring query on another field marks nothing, whatever the field matcher.
 *   <li>Of a match that runs past its passage, only the part inside the passage is marked.
 *   <li>A match past {@code withMaxLength}, 10,000 characters by default, is not marked.
 *   <li>Nothing is marked in a text in which the analyzer finds no token.
 *   <li>Before Lucene 9.12, parts of overlapping matches may be left out.
 * </ul>
 */
public final class SubstringHighlighter {
  private static final int DEFAULT_LENGTH = 160;
  private static final int HIGHLIGHT_PASSAGES = 3;

  private final String field;
  private final Query query;
  private final List<SubstringQuery> queries;
  private final @Nullable Analysis analysis;
  private final int length;
  private final int contextLines;

  private record Analysis(QueryTerms terms, Analyzer analyzer) {}

  /** A highlighter for one query. */
  public SubstringHighlighter(SubstringQuery query) {
    this(query.field(), query);
  }

  /**
   * A highlighter for every {@link SubstringQuery} on a field inside a larger query, except those
   * under {@code MUST_NOT}.
   */
  public SubstringHighlighter(String field, Query query) {
    this(Objects.requireNonNull(field, "field"), query, null, DEFAULT_LENGTH, 0);
  }

  private SubstringHighlighter(
      String field, Query query, @Nullable Analysis analysis, int length, int contextLines) {
    Passage.checkSize(length, contextLines);
    this.field = field;
    this.query = query;
    this.queries = substringQueries(field, query);
    this.analysis = analysis;
    this.length = length;
    this.contextLines = contextLines;
  }

  /**
   * A copy of this highlighter with passages of about {@code length} UTF-16 units, by default 160.
   * A passage grows by up to 1,024 more units to show a match whole; a longer match is cut.
   */
  public SubstringHighlighter withLength(int length) {
    return new SubstringHighlighter(field, query, analysis, length, contextLines);
  }

  /**
   * A copy of this highlighter whose passages include up to {@code contextLines} more lines on each
   * side of their first match, as far as their length allows. By default a passage keeps to the
   * match's own line. With {@link Integer#MAX_VALUE} for both the context lines and the length, a
   * passage is a whole value.
   */
  public SubstringHighlighter withContextLines(int contextLines) {
    return new SubstringHighlighter(field, query, analysis, length, contextLines);
  }

  /**
   * A copy of this highlighter that also marks what the rest of the query matches in the field:
   * terms, phrases, and the terms of prefix, wildcard, fuzzy and such queries. Clauses under {@code
   * MUST_NOT} are not marked.
   *
   * <p>To find the terms, the whole text of each document is read and analysed. So the index needs
   * no offsets, and no stored text if there is a substring field.
   *
   * <p>The terms of a span or interval query are marked wherever they stand. In a sloppy phrase
   * that repeats a word, one token may stand for both.
   *
   * @param analyzer the analyzer that the field was indexed with; it is not closed
   */
  public SubstringHighlighter withTerms(Analyzer analyzer) {
    Objects.requireNonNull(analyzer, "analyzer");
    QueryTerms terms = new QueryTerms(field, query);
    return new SubstringHighlighter(
        field, query, terms.isEmpty() ? null : new Analysis(terms, analyzer), length, contextLines);
  }

  /**
   * A document's first three passages as one string, with "…" wherever text is left out of a line
   * or between them.
   */
  public String highlight(IndexSearcher searcher, int doc, PassageFormat format)
      throws IOException {
    StringBuilder out = new StringBuilder();
    boolean cut = false;
    for (Passage passage : passages(searcher, doc, HIGHLIGHT_PASSAGES)) {
      out.append(out.length() > 0 ? " … " : passage.cutBefore() ? "…" : "")
          .append(format.format(passage));
      cut = passage.cutAfter();
    }
    return out.append(cut ? "…" : "").toString();
  }

  /** A document's first passages; none if it has no match, or only empty ones. */
  public List<Passage> passages(IndexSearcher searcher, int doc, int maxPassages)
      throws IOException {
    return passages(searcher, new int[] {doc}, maxPassages).get(0);
  }

  /**
   * The first passages of each of several documents, in the order given. Faster than one by one.
   */
  public List<List<Passage>> passages(IndexSearcher searcher, int[] docs, int maxPassages)
      throws IOException {
    checkCount(maxPassages);
    List<HitReader> readers = new ArrayList<>();
    for (SubstringQuery substring : queries) {
      readers.add(new HitReader(searcher, substring.job()));
    }
    if (readers.isEmpty() && analysis != null) {
      // This reader is only asked for the text, so any pattern will do.
      readers.add(
          new HitReader(searcher, new SubstringQuery(field, SubstringPattern.literal(" ")).job()));
    }
    int[] rising = docs.clone();
    Arrays.sort(rising);
    Map<Integer, List<Passage>> found = new HashMap<>();
    for (int doc : rising) {
      found.put(doc, readers.isEmpty() ? List.of() : passages(readers, doc, maxPassages));
    }
    List<List<Passage>> passages = new ArrayList<>();
    for (int doc : docs) {
      passages.add(found.get(doc));
    }
    return passages;
  }

  /** The first passages of the given values. No index is needed. */
  public List<Passage> passages(List<? extends CharSequence> values, int maxPassages) {
    checkCount(maxPassages);
    SizedText text = new TextBuffer().set(values);
    WorkMeter work = new WorkMeter();
    List<Finder> searches = new ArrayList<>();
    for (SubstringQuery substring : queries) {
      searches.add(substring.pattern().newFinder(work).restart(text));
    }
    try {
      return cut(text, searches, work, maxPassages);
    } catch (IOException fromAnalyzer) {
      throw new UncheckedIOException(fromAnalyzer);
    }
  }

  /**
   * Queries with different sources can see different texts. The passages are cut from the text of
   * the first query that has any for the document.
   */
  private List<Passage> passages(List<HitReader> readers, int doc, int maxPassages)
      throws IOException {
    List<Finder> searches = new ArrayList<>();
    for (HitReader reader : readers) {
      searches.add(reader.start(doc));
    }
    try {
      int shown = 0;
      while (shown + 1 < searches.size() && textOf(searches.get(shown)).byteLength() == 0) {
        shown++;
      }
      SizedText text = textOf(searches.get(shown));
      for (int i = 0; i < queries.size(); i++) {
        if (!queries.get(i).source().equals(queries.get(shown).source())) {
          searches.get(i).restart(text);
        }
      }
      return cut(text, searches.subList(0, queries.size()), readers.get(shown).work(), maxPassages);
    } catch (IOException | RuntimeException failure) {
      readers.get(0).damage().check(failure);
      throw failure;
    }
  }

  /**
   * The cast is safe: only a stream is not a {@link SizedText}, and a document is never a stream.
   */
  private static SizedText textOf(Finder search) {
    return (SizedText) search.text();
  }

  private List<Passage> cut(SizedText text, List<Finder> searches, WorkMeter work, int maxPassages)
      throws IOException {
    List<Spans> spans = new ArrayList<>();
    for (Finder search : searches) {
      spans.add(Spans.of(search));
    }
    if (analysis != null) {
      spans.add(TermMarker.spans(analysis.terms, analysis.analyzer, field, text, work));
    }
    List<Passage> passages = new ArrayList<>();
    Locator locator = new Locator(text);
    PassageCutter cutter = new PassageCutter(text, Spans.merge(spans), length, contextLines);
    while (passages.size() < maxPassages) {
      PassageCutter.Cut cut = cutter.next();
      if (cut == null) {
        break;
      }
      passages.add(Passage.around(cut, text, cut.range().start(), locator.at(cut.range().start())));
    }
    return passages;
  }

  private static void checkCount(int maxPassages) {
    if (maxPassages < 0) {
      throw new IllegalArgumentException("maxPassages must be 0 or more, not " + maxPassages);
    }
  }

  private static List<SubstringQuery> substringQueries(String field, Query query) {
    Set<SubstringQuery> found = new LinkedHashSet<>();
    query.visit(
        new QueryVisitor() {
          @Override
          public void visitLeaf(Query leaf) {
            if (leaf instanceof SubstringQuery substring && substring.field().equals(field)) {
              found.add(substring);
            }
          }

          @Override
          public QueryVisitor getSubVisitor(BooleanClause.Occur occur, Query parent) {
            return occur == BooleanClause.Occur.MUST_NOT ? QueryVisitor.EMPTY_VISITOR : this;
          }
        });
    return List.copyOf(found);
  }
}
