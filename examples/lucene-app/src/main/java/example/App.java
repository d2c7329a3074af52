package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.Match;
import dev.substring.MatchReader;
import dev.substring.PackedSubstringField;
import dev.substring.PassageFormat;
import dev.substring.SubstringCodec;
import dev.substring.SubstringField;
import dev.substring.SubstringHighlighter;
import dev.substring.SubstringIndex;
import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import dev.substring.TextSource;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenFilterFactory;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.StoredFields;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Substring search in an application that has only lucene-core. */
public final class App {
  static final Analyzer ANALYZER = new StandardAnalyzer();
  static final SubstringQuery ANA = new SubstringQuery("body", SubstringPattern.literal("ana"));
  static final Query RIPE_AND_ANA =
      new BooleanQuery.Builder()
          .add(new TermQuery(new Term("body", "ripe")), Occur.MUST)
          .add(ANA, Occur.MUST)
          .build();

  private App() {}

  public static void main(String[] args) throws IOException {
    try (Directory directory = existingIndex();
        DirectoryReader reader = DirectoryReader.open(directory);
        SubstringIndex index = SubstringIndex.open(Path.of("target/substring-index"))) {
      IndexSearcher searcher = new IndexSearcher(reader);
      check(
          "no reindexing",
          printedBySearch(searcher, index),
          List.of("A ripe b<mark>anana</mark> &amp; a fig", "Tea with <mark>Ana</mark>stasia"));
      // Searches have their copies built in the background. This builds them now.
      index.update(reader, "body");
      check(
          "read from copies",
          ANA.withIndex(index).profile(searcher).copiedSegments(),
          List.of("_0"));
      searchOwnSource(searcher, index);
    }
    try (Directory directory = existingIndex()) {
      addPacked(directory, "Sultanas from Havana, by catamaran to Panama");
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        searchOldAndNew(new IndexSearcher(reader));
      }
      check("packed before the upgrade", packedDocuments(directory), 1);
      SubstringCodec.upgrade(directory, new IndexWriterConfig(), "body");
      check("packed after it", packedDocuments(directory), 4);
    }
    filterTokens();
  }

  /** An index that was written with no thought of substrings. */
  static Directory existingIndex() throws IOException {
    Directory index = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(index, new IndexWriterConfig(ANALYZER))) {
      for (String text : List.of("A ripe banana & a fig", "Tea with Anastasia", "A ripe plum")) {
        Document doc = new Document();
        doc.add(new TextField("body", text, Field.Store.YES));
        doc.add(new StoredField("tags", text.contains("ripe") ? "fruit,in season" : "drinks"));
        writer.addDocument(doc);
      }
    }
    return index;
  }

  private static void search(IndexSearcher searcher, SubstringIndex index) throws IOException {
    var pattern = SubstringPattern.literal("ana").ignoreCase();
    var query = new SubstringQuery("body", pattern).withIndex(index);
    var highlighter = new SubstringHighlighter(query);
    for (ScoreDoc hit : searcher.search(query, 10).scoreDocs) {
      System.out.println(highlighter.highlight(searcher, hit.doc, PassageFormat.HTML));
    }
  }

  private static int packedDocuments(Directory index) throws IOException {
    try (DirectoryReader reader = DirectoryReader.open(index)) {
      return new IndexSearcher(reader).count(SubstringField.existsQuery("body"));
    }
  }

  /** The other way to be fast, for those who own the writer. The old documents still match. */
  private static void addPacked(Directory index, String text) throws IOException {
    IndexWriterConfig config = new IndexWriterConfig(ANALYZER);
    config.setCodec(SubstringCodec.wrap(config.getCodec()));
    try (IndexWriter writer = new IndexWriter(index, config)) {
      Document doc = new Document();
      doc.add(new TextField("body", text, Field.Store.YES));
      doc.add(new PackedSubstringField("body", text));
      writer.addDocument(doc);
    }
  }

  private static void searchOldAndNew(IndexSearcher searcher) throws IOException {
    check("old and new documents", searcher.count(ANA), 2);
    check("most matches first", searcher.search(ANA.scored(), 1).scoreDocs[0].doc, 3);
    check(
        "positions",
        new MatchReader(searcher, ANA).findAll(0),
        List.of(new Match(0, 8, 11, 0), new Match(0, 10, 13, 0)));
    check(
        "terms and substrings",
        new SubstringHighlighter("body", RIPE_AND_ANA)
            .withTerms(ANALYZER)
            .highlight(searcher, 0, PassageFormat.PLAIN.withTags("[", "]")),
        "A [ripe] b[anana] & a fig");
  }

  /** Each tag of a comma-separated list becomes a value of its own. */
  private static void searchOwnSource(IndexSearcher searcher, SubstringIndex index)
      throws IOException {
    TextSource.OfSegment tags =
        (segment, field) -> {
          StoredFields stored = segment.storedFields();
          return doc -> {
            String list = stored.document(doc).get(field);
            return list == null ? List.of() : List.of(list.split(",", -1));
          };
        };
    // The name tells the index which copies are of this source's text.
    TextSource named = TextSource.named("tags-1", tags);
    Query query =
        new SubstringQuery("tags", SubstringPattern.regex("^in "))
            .withSource(named)
            .withIndex(index);
    check("a text source", searcher.count(query), 2);
  }

  private static void filterTokens() throws IOException {
    Tokenizer words = new StandardTokenizer();
    words.setReader(new StringReader("a ripe banana"));
    TokenFilterFactory factory =
        TokenFilterFactory.forName("substringMatch", new HashMap<>(Map.of("pattern", "ana")));
    check("the token filter", tokens(factory.create(words)), List.of("ana 8-11", "ana 10-13"));
  }

  static List<String> tokens(TokenStream stream) throws IOException {
    try (stream) {
      CharTermAttribute term = stream.addAttribute(CharTermAttribute.class);
      OffsetAttribute offsets = stream.addAttribute(OffsetAttribute.class);
      List<String> tokens = new ArrayList<>();
      for (stream.reset(); stream.incrementToken(); ) {
        tokens.add(term + " " + offsets.startOffset() + "-" + offsets.endOffset());
      }
      stream.end();
      return tokens;
    }
  }

  private static List<String> printedBySearch(IndexSearcher searcher, SubstringIndex index)
      throws IOException {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      search(searcher, index);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8).lines().toList();
  }

  static void check(String what, Object actual, Object expected) {
    System.out.println(what + ": " + actual);
    if (!actual.equals(expected)) {
      throw new AssertionError(what + " should be " + expected);
    }
  }
}
