package example;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.custom.CustomAnalyzer;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.util.Version;

/** All of {@link App}, and then the library beside Lucene's analysis and highlighter modules. */
public final class WithLuceneModules {
  private WithLuceneModules() {}

  public static void main(String[] args) throws IOException {
    System.out.println("Lucene " + Version.LATEST);
    App.main(args);

    try (Analyzer analyzer =
        CustomAnalyzer.builder()
            .withTokenizer("whitespace")
            .addTokenFilter("substringMatch", "pattern", "ana", "mode", "keep")
            .build()) {
      App.check(
          "CustomAnalyzer",
          App.tokens(analyzer.tokenStream("body", "a ripe banana")),
          List.of("banana 7-13"));
    }

    try (Directory index = App.existingIndex();
        DirectoryReader reader = DirectoryReader.open(index)) {
      IndexSearcher searcher = new IndexSearcher(reader);
      TopDocs hits = searcher.search(App.RIPE_AND_ANA, 10);
      UnifiedHighlighter highlighter = UnifiedHighlighter.builder(searcher, App.ANALYZER).build();
      App.check(
          "UnifiedHighlighter",
          List.of(highlighter.highlight("body", App.RIPE_AND_ANA, hits)),
          List.of("A <b>ripe</b> b<b>anana</b> & a fig"));
    }
  }
}
