package dev.substring.plugin.fetch;

import dev.substring.Passage;
import dev.substring.SubstringHighlighter;
import dev.substring.SubstringPattern;
import dev.substring.plugin.field.FieldText;
import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.field.SourceText;
import dev.substring.plugin.query.Clause;
import dev.substring.plugin.query.TermQueries;
import dev.substring.plugin.shard.Shard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.search.DisjunctionMaxQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;

/**
 * Makes the fragments of one field. It runs after the host's own highlighting, which cannot be told
 * about a new query, and its fragments replace the host's.
 */
public final class FieldHighlighter {
  /** The highlighter type that leaves a field to this class alone. */
  public static final String TYPE = "substring";

  /** With {@code order: score}, only this many passages from the start are ranked. */
  private static final int RANKED_PASSAGES = 1_000;

  private final String name;
  private final HighlightRequest request;
  private final IndexSearcher searcher;
  private final FieldText text;
  private final boolean hasPatterns;
  private final SubstringHighlighter patterns;
  private final SubstringHighlighter patternsAndTerms;
  private final List<Clause> wholeValueClauses = new ArrayList<>();

  private FieldHighlighter(
      String name,
      HighlightRequest request,
      IndexSearcher searcher,
      FieldText text,
      List<Clause> clauses,
      Shard shard) {
    Analyzer analyzer = shard.indexAnalyzer();
    this.name = name;
    this.request = request;
    this.searcher = searcher;
    this.text = text;
    List<Query> queries = new ArrayList<>();
    for (Clause clause : clauses) {
      SubstringPattern pattern = clause.pattern();
      if (pattern != null) {
        queries.add(shard.budget().grantTables(text.positions(pattern)));
      } else if (clause.text.field().equals(text.field())) {
        wholeValueClauses.add(clause);
      }
    }
    hasPatterns = !queries.isEmpty();
    patterns = highlighter(queries);
    queries.add(request.query());
    patternsAndTerms =
        text.isSubstringField() ? patterns : highlighter(queries).withTerms(analyzer);
  }

  private SubstringHighlighter highlighter(List<Query> queries) {
    boolean wholeLines = request.fragments() > 0 && request.fragmentSize() <= 0;
    return new SubstringHighlighter(text.field(), new DisjunctionMaxQuery(queries, 0))
        .withLength(length())
        .withContextLines(wholeLines ? 0 : Integer.MAX_VALUE);
  }

  /**
   * A highlighter for each requested field that the plugin handles: its highlighter type or field
   * type is {@code substring}, or a {@link Clause} applies to it. An entry with no clause, no such
   * highlighter type and no {@code no_match_size} gets none.
   */
  public static List<FieldHighlighter> of(
      Shard shard, IndexSearcher searcher, List<HighlightRequest> requests) throws IOException {
    Map<String, FieldHighlighter> highlighters = new LinkedHashMap<>();
    for (HighlightRequest request : requests) {
      List<Clause> all = Clause.within(new TermQueries(shard).translate(request.query()));
      if (all.isEmpty() && !request.ownType() && request.noMatchSize() <= 0) {
        continue;
      }
      for (String name : shard.fieldsMatching(request.field())) {
        Shard.MappedField field = shard.field(name);
        if (field == null || !FieldText.isSupported(field)) {
          continue;
        }
        Predicate<String> shown = request.queriedFields().or(field.name()::equals);
        List<Clause> clauses = all.stream().filter(c -> shown.test(c.text.field())).toList();
        boolean ours =
            request.ownType() || !clauses.isEmpty() || field.type().equals(IndexedValues.TYPE);
        FieldText text = ours ? FieldText.find(shard, field) : null;
        if (text != null) {
          highlighters.put(
              name, new FieldHighlighter(name, request, searcher, text, clauses, shard));
        }
      }
    }
    return List.copyOf(highlighters.values());
  }

  /** The fragments of one field of the document in a percolator's slot. */
  public static List<String> percolated(
      Shard shard, HighlightRequest request, LeafReaderContext segment, int slot)
      throws IOException {
    IndexSearcher documents = new IndexSearcher(ReaderUtil.getTopLevelContext(segment));
    List<FieldHighlighter> found = of(shard, documents, List.of(request));
    return found.isEmpty()
        ? List.of()
        : found.get(0).fragments(segment, percolatedDoc(segment, slot), Set.of());
  }

  /** The Lucene document number for a percolator slot, skipping nested documents. */
  private static int percolatedDoc(LeafReaderContext segment, int slot) throws IOException {
    DocIdSetIterator roots = segment.reader().getNumericDocValues(SourceText.ROOT_FIELD);
    for (int i = 0; roots != null && i <= slot; i++) {
      roots.nextDoc();
    }
    return roots == null ? slot : roots.docID();
  }

  /** The field's name as the request gave it, which may be an alias. */
  public String name() {
    return name;
  }

  /**
   * A hit's fragments. If there are none, the host's fragments are kept.
   *
   * @param highlighted the fields for which the host has made fragments
   */
  public List<String> fragments(LeafReaderContext segment, int doc, Set<String> highlighted)
      throws IOException {
    boolean hostDidAll =
        !text.isSubstringField()
            && highlighted.contains(name)
            && patterns.passages(searcher, segment.docBase + doc, 1).isEmpty();
    if (hostDidAll || !text.isIn(segment)) {
      return List.of();
    }
    int wanted = request.fragments() <= 0 ? Integer.MAX_VALUE : request.fragments();
    int read = request.bestFirst() ? Math.max(wanted, RANKED_PASSAGES) : wanted;
    List<Passage> passages = new ArrayList<>(passages(segment, doc, read));
    addWholeValues(passages, segment, doc);
    if (passages.isEmpty()) {
      return request.noMatchSize() > 0 ? opening(segment, doc) : List.of();
    }
    if (request.bestFirst()) {
      passages.sort(Comparator.comparingInt(passage -> -passage.marks().size()));
    }
    return passages.stream().limit(wanted).map(request.format()::format).toList();
  }

  /**
   * The library reads the text through a pattern's {@code TextSource}. If the query has no pattern,
   * the values must be passed in.
   */
  private List<Passage> passages(LeafReaderContext segment, int doc, int most) throws IOException {
    if (hasPatterns) {
      return patternsAndTerms.passages(searcher, segment.docBase + doc, most);
    }
    return text.isSubstringField()
        ? List.of()
        : patternsAndTerms.passages(text.values(segment, doc), most);
  }

  /** A value that matches as a whole is marked as a whole, which covers any other match in it. */
  private void addWholeValues(List<Passage> passages, LeafReaderContext segment, int doc)
      throws IOException {
    for (Clause clause : wholeValueClauses) {
      for (Map.Entry<Integer, String> value : clause.passingValues(segment, doc).entrySet()) {
        String shown = start(value.getValue(), length());
        passages.removeIf(passage -> passage.value() == value.getKey());
        if (!shown.isEmpty()) {
          List<Passage.Mark> all = List.of(new Passage.Mark(0, shown.length()));
          boolean cut = shown.length() < value.getValue().length();
          passages.add(new Passage(value.getKey(), 0, 1, shown, all, false, cut));
        }
      }
    }
    passages.sort(Comparator.comparingInt(Passage::value));
  }

  private List<String> opening(LeafReaderContext segment, int doc) throws IOException {
    return text.values(segment, doc).stream()
        .filter(value -> !value.isEmpty())
        .limit(1)
        .map(value -> request.format().escape(start(value, request.noMatchSize())))
        .toList();
  }

  private int length() {
    return request.fragments() <= 0 || request.fragmentSize() <= 0
        ? Integer.MAX_VALUE
        : request.fragmentSize();
  }

  /** The first {@code length} UTF-16 units, plus one if the cut would split a surrogate pair. */
  private static String start(String value, int length) {
    return value.length() <= length
        ? value
        : value.substring(0, length + (Character.isLowSurrogate(value.charAt(length)) ? 1 : 0));
  }
}
