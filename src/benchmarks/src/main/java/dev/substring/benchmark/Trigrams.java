package dev.substring.benchmark;

import static dev.substring.benchmark.Indexes.FIELD;

import dev.substring.benchmark.DrawnQuery.Kind;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.ngram.NGramTokenizer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.NGramPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.uhighlight.CustomSeparatorBreakIterator;
import org.apache.lucene.search.uhighlight.LengthGoalBreakIterator;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;

/**
 * The peer: trigrams with positions, and stored text. Two NULs after each text put its last
 * characters at the start of a trigram, so that a prefix query finds shorter patterns exactly.
 *
 * <p>One or two characters are a prefix query, and three a term query. There are no norms. The
 * highlighter cuts passages at line ends, with no limit on length.
 *
 * @param plain the index whose size and indexing speed are compared
 * @param rich a second one, with offsets for highlighting and a lower-cased field for ignoring case
 */
record Trigrams(IndexSearcher plain, IndexSearcher rich) {
  private static final String LOWER = "lower";
  private static final String TAIL = "\0\0";

  static final Analyzer ANALYZER =
      new Analyzer(Analyzer.PER_FIELD_REUSE_STRATEGY) {
        @Override
        protected TokenStreamComponents createComponents(String field) {
          Tokenizer grams = new NGramTokenizer(3, 3);
          return new TokenStreamComponents(
              grams, field.equals(LOWER) ? new LowerCaseFilter(grams) : grams);
        }
      };

  private static final FieldType POSITIONS = type(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
  private static final FieldType OFFSETS =
      type(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);

  static List<Field> plainFields(String text) {
    return List.of(new Field(FIELD, text + TAIL, POSITIONS));
  }

  static List<Field> richFields(String text) {
    return List.of(new Field(FIELD, text + TAIL, OFFSETS), new Field(LOWER, text + TAIL, OFFSETS));
  }

  private static FieldType type(IndexOptions options) {
    FieldType type = new FieldType();
    type.setIndexOptions(options);
    type.setStored(true);
    type.setOmitNorms(true);
    return type;
  }

  /** {@code sparse} asks for every third trigram only, as {@link NGramPhraseQuery} does. */
  long count(DrawnQuery drawn, boolean sparse) throws IOException {
    if (drawn.kind() == Kind.REGEX) {
      return scanStored(drawn, sparse);
    }
    return searcher(drawn).count(query(drawn, sparse));
  }

  /** The sum of the top ten documents' numbers, each of which must have a highlight. */
  long topTen(DrawnQuery drawn, boolean sparse) throws IOException {
    Query query = new ConstantScoreQuery(query(drawn, sparse));
    TopDocs top = Work.topTen(rich, query);
    UnifiedHighlighter highlighter =
        UnifiedHighlighter.builder(rich, ANALYZER)
            .withMaxLength(Integer.MAX_VALUE - 1)
            .withMaxNoHighlightPassages(0)
            .withBreakIterator(
                () ->
                    LengthGoalBreakIterator.createMinLength(
                        new CustomSeparatorBreakIterator('\n'), 1, 0))
            .build();
    String[] highlights =
        highlighter.highlight(field(drawn), rich.rewrite(query), top, Work.PASSAGES);
    long sum = 0;
    for (int i = 0; i < highlights.length; i++) {
      sum += highlights[i] == null ? 0 : top.scoreDocs[i].doc + 1;
    }
    return sum;
  }

  /**
   * The same for the newest ten. Short lines need no highlighter: the literal is looked for in the
   * stored text, which is quicker.
   */
  long newestTen(DrawnQuery drawn, boolean sparse) throws IOException {
    StoredFields stored = plain.storedFields();
    long sum = 0;
    for (ScoreDoc hit : Work.newestTen(plain, query(drawn, sparse)).scoreDocs) {
      String line = stored.document(hit.doc).get(FIELD);
      String marked = line.replace(drawn.text(), "<mark>" + drawn.text() + "</mark>");
      sum += marked.equals(line) ? 0 : hit.doc + 1;
    }
    return sum;
  }

  /** Counts the candidates in whose stored text the JDK's regex finds a match. */
  private long scanStored(DrawnQuery drawn, boolean sparse) throws IOException {
    IndexSearcher searcher = searcher(drawn);
    LeafReaderContext segment = searcher.getIndexReader().leaves().get(0);
    DocIdSetIterator hits = hits(weight(searcher, query(drawn, sparse)), segment);
    boolean dense =
        hits.cost() * 64 > segment.reader().maxDoc() && segment.reader().maxDoc() > 10_000;
    StoredFields stored =
        dense
            ? ((CodecReader) segment.reader()).getFieldsReader().getMergeInstance()
            : segment.reader().storedFields();
    Pattern pattern = drawn.jdkPattern();
    long answer = 0;
    while (hits.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      String text = stored.document(hits.docID()).get(field(drawn));
      Matcher matcher = pattern.matcher(text).region(0, text.length() - TAIL.length());
      answer += matcher.find() ? 1 : 0;
    }
    return answer;
  }

  private static Weight weight(IndexSearcher searcher, Query query) throws IOException {
    return searcher.createWeight(searcher.rewrite(query), ScoreMode.COMPLETE_NO_SCORES, 1);
  }

  private static DocIdSetIterator hits(Weight weight, LeafReaderContext segment)
      throws IOException {
    Scorer scorer = weight.scorer(segment);
    return scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
  }

  private IndexSearcher searcher(DrawnQuery drawn) {
    return drawn.kind() == Kind.IGNORING_CASE ? rich : plain;
  }

  private static String field(DrawnQuery drawn) {
    return drawn.kind() == Kind.IGNORING_CASE ? LOWER : FIELD;
  }

  static Query query(DrawnQuery drawn, boolean sparse) {
    if (drawn.kind() != Kind.REGEX) {
      return literal(field(drawn), drawn.text(), sparse);
    }
    BooleanQuery.Builder any = new BooleanQuery.Builder();
    for (List<String> literals : drawn.required()) {
      BooleanQuery.Builder all = new BooleanQuery.Builder();
      literals.forEach(literal -> all.add(literal(FIELD, literal, sparse), Occur.FILTER));
      any.add(all.build(), Occur.SHOULD);
    }
    return any.build();
  }

  private static Query literal(String field, String literal, boolean sparse) {
    int[] letters =
        literal.codePoints().map(c -> field.equals(LOWER) ? Character.toLowerCase(c) : c).toArray();
    if (letters.length < 3) {
      return new PrefixQuery(new Term(field, new String(letters, 0, letters.length)));
    }
    PhraseQuery.Builder phrase = new PhraseQuery.Builder();
    for (int i = 0; i + 3 <= letters.length; i++) {
      phrase.add(new Term(field, new String(letters, i, 3)));
    }
    return sparse ? new NGramPhraseQuery(3, phrase.build()) : phrase.build();
  }
}
