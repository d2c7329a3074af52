package dev.substring;

import static dev.substring.MemoryLibrary.BODY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.compat.HighlighterClasses;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.Weight;
import org.apache.lucene.search.uhighlight.UnifiedHighlighter;
import org.junit.jupiter.api.Test;

/** Lucene's highlighter still shows a query the classes by which the library knows it. */
class HighlighterClassesTest {
  private final Set<HighlighterClasses> seen = EnumSet.noneOf(HighlighterClasses.class);

  private final Query spy =
      new TermQuery(new Term(BODY, "plum")) {
        @Override
        public Weight createWeight(IndexSearcher searcher, ScoreMode mode, float boost)
            throws IOException {
          LeafReader reader = searcher.getLeafContexts().get(0).reader();
          LeafReader beneath =
              reader instanceof FilterLeafReader filter ? filter.getDelegate() : reader;
          for (Object shown : List.of(reader, beneath, reader.terms(BODY))) {
            Stream.of(HighlighterClasses.values())
                .filter(known -> known.includes(shown))
                .forEach(seen::add);
          }
          return super.createWeight(searcher, mode, boost);
        }
      };

  @Test
  void eachNameIsMetInTheHighlighterAndNoneInASearch() throws IOException {
    FieldType type = new FieldType(TextField.TYPE_STORED);
    type.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS_AND_OFFSETS);
    type.setStoreTermVectors(true);
    try (MemoryLibrary index = new MemoryLibrary()) {
      IndexSearcher searcher = index.add(new Field(BODY, "a plum", type)).searcher();
      Query query =
          MemoryLibrary.bool(BooleanClause.Occur.SHOULD, spy, new PrefixQuery(new Term(BODY, "p")));
      TopDocs hits = searcher.search(query, 1);
      assertEquals(Set.of(), seen);

      UnifiedHighlighter.builder(searcher, new StandardAnalyzer())
          .build()
          .highlight(BODY, query, hits);
      assertEquals(
          Set.of(HighlighterClasses.RENAMING_READER, HighlighterClasses.NARROWED_TERMS), seen);

      UnifiedHighlighter.builderWithoutSearcher(new StandardAnalyzer())
          .build()
          .highlightWithoutSearcher(BODY, query, "a plum", 1);
      assertTrue(seen.contains(HighlighterClasses.MEMORY_READER));
    }
  }
}
