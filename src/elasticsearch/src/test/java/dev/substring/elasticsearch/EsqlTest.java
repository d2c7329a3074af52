package dev.substring.elasticsearch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.plugin.engine.FieldTerms;
import dev.substring.plugin.engine.PackingFormat;
import dev.substring.plugin.field.Storage;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.ValueRules;
import dev.substring.shared.Likeness;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.elasticsearch.index.mapper.BlockLoader;
import org.elasticsearch.index.mapper.LuceneDocument;
import org.junit.jupiter.api.Test;

/** The calls that ES|QL makes, since no test distribution has it. The documents have no source. */
class EsqlTest {
  private final SubstringFieldType type =
      new SubstringFieldType(
          "s",
          new Storage(true, false, true),
          new ValueRules(null, Integer.MAX_VALUE),
          new Comparison(true, Likeness.EXACT),
          Map.of());

  private IndexSearcher searcher() throws IOException {
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(PackingFormat.addTo(config.getCodec()));
    try (IndexWriter writer = new IndexWriter(new ByteBuffersDirectory(), config)) {
      for (List<String> values :
          List.<List<String>>of(
              List.of("Banana"), List.of(), List.of("pear", "Fig", "fig"), List.of("plum"))) {
        LuceneDocument document = new LuceneDocument();
        values.forEach(value -> type.index(value, document, null));
        writer.addDocument(document);
      }
      FieldTerms terms = new FieldTerms(Map.of("s", type.comparison), bytes -> {});
      return new IndexSearcher(new TermsReader(DirectoryReader.open(writer), terms));
    }
  }

  private List<Integer> hits(Query query) throws IOException {
    return Stream.of(searcher().search(query, 9).scoreDocs).map(hit -> hit.doc).sorted().toList();
  }

  @Test
  void likeTakesAListOfPatterns() throws IOException {
    Automaton either =
        Operations.union(
            Stream.of("*nan*", "f?g")
                .map(pattern -> new WildcardQuery(new Term("s", pattern)).getAutomaton())
                .toList());
    assertEquals(
        List.of(0, 2), hits(type.automatonQuery(() -> either, () -> null, null, null, "LIKE")));
  }

  @Test
  void valuesAreLoadedAsThoseOfAKeyword() throws IOException {
    List<String> calls = new ArrayList<>();
    BlockLoader.Builder builder =
        (BlockLoader.Builder)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {BlockLoader.BytesRefBuilder.class},
                (self, method, arguments) -> {
                  calls.add(
                      arguments == null
                          ? method.getName()
                          : ((BytesRef) arguments[0]).utf8ToString());
                  return self;
                });
    ValuesLoader loader = (ValuesLoader) type.blockLoader(null);
    assertTrue(loader.rowStrideStoredFieldSpec().noRequirements());
    BlockLoader.RowStrideReader rows = loader.rows(searcher().getLeafContexts().get(0));
    for (int doc = 0; doc < 3; doc++) {
      rows.read(doc, null, builder);
    }
    assertEquals(
        List.of("banana", "appendNull", "beginPositionEntry", "fig", "pear", "endPositionEntry"),
        calls);
    assertTrue(rows.canReuse(3));
    assertFalse(rows.canReuse(1));
  }

  @Test
  void aLookupJoinFindsItsKeyByAQueryOrAmongTheTerms() throws IOException {
    assertEquals(List.of(3), hits(type.termQuery(new BytesRef("plum"), null)));
    LeafReaderContext segment = searcher().getLeafContexts().get(0);
    TermsEnum terms = segment.reader().terms("s").iterator();
    assertFalse(terms.seekExact(new BytesRef("plu")));
    assertTrue(terms.seekExact(new BytesRef("fig")));
    assertEquals(2, terms.postings(null).nextDoc());
  }
}
