package dev.substring.plugin.query;

import dev.substring.SubstringCodec;
import dev.substring.plugin.field.IndexedValues;
import dev.substring.plugin.field.Storage;
import dev.substring.plugin.shard.Comparison;
import dev.substring.plugin.shard.RequestBudget;
import dev.substring.plugin.shard.Shard;
import dev.substring.plugin.shard.StoredText;
import dev.substring.plugin.shard.ValueRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.FilterLeafReader;
import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** A shard in memory with a substring field {@code s}, and a keyword field {@code k} beside it. */
final class FakeShard implements Shard {
  final IndexSearcher searcher;
  private final RequestBudget budget = RequestBudget.of(null);
  private final Comparison comparison;

  private FakeShard(IndexReader reader, Comparison comparison) {
    this.comparison = comparison;
    searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
  }

  /** One document for each value. */
  static FakeShard of(List<String> values) throws IOException {
    return of(values, false, Comparison.EXACT, value -> value);
  }

  /** The keyword field has what {@code key} makes of each value. */
  static FakeShard of(
      List<String> values, boolean packed, Comparison comparison, UnaryOperator<String> key)
      throws IOException {
    IndexWriterConfig config = new IndexWriterConfig();
    config.setCodec(SubstringCodec.wrap(config.getCodec()));
    Directory directory = new ByteBuffersDirectory();
    try (IndexWriter writer = new IndexWriter(directory, config)) {
      for (String value : values) {
        IndexedValues field = new IndexedValues("s", new Storage(packed, true, true));
        List<Field> fields = new ArrayList<>(field.add(value));
        fields.addAll(
            List.of(
                field,
                new StringField("k", key.apply(value), Field.Store.NO),
                new StringField("_id", "1", Field.Store.NO)));
        writer.addDocument(fields);
      }
    }
    return new FakeShard(DirectoryReader.open(directory), comparison);
  }

  /** As field-level security shows the shard. */
  FakeShard showing(Predicate<String> granted) {
    return new FakeShard(
        new FilterLeafReader(searcher.getLeafContexts().get(0).reader()) {
          @Override
          public FieldInfos getFieldInfos() {
            return new FieldInfos(
                StreamSupport.stream(in.getFieldInfos().spliterator(), false)
                    .filter(info -> granted.test(info.name))
                    .toArray(FieldInfo[]::new));
          }

          @Override
          public CacheHelper getCoreCacheHelper() {
            return null;
          }

          @Override
          public CacheHelper getReaderCacheHelper() {
            return null;
          }
        },
        comparison);
  }

  StockQueries queries() {
    return new StockQueries("s", comparison, this);
  }

  List<Integer> hits(Query query) throws IOException {
    return Stream.of(searcher.search(query, 1_000).scoreDocs).map(hit -> hit.doc).sorted().toList();
  }

  @Override
  public RequestBudget budget() {
    return budget;
  }

  @Override
  public IndexSearcher searcher() {
    return searcher;
  }

  @Override
  public boolean allowsExpensiveQueries() {
    return true;
  }

  @Override
  public MappedField field(String name) {
    return new MappedField(
        name,
        name.equals("s") ? IndexedValues.TYPE : "keyword",
        name.equals("s"),
        false,
        comparison);
  }

  @Override
  public boolean isSubstringField(String luceneField) {
    return luceneField.equals("s");
  }

  @Override
  public ValueRules substringRules(String field) {
    return ValueRules.of(Map.of());
  }

  @Override
  public String parent(String field) {
    return null;
  }

  @Override
  public Query exists(String field) {
    return null;
  }

  @Override
  public Collection<String> fieldsMatching(String pattern) {
    return List.of(pattern);
  }

  @Override
  public Map<String, Object> mapping(String field) {
    return Map.of();
  }

  @Override
  public Set<String> sourcePaths(String field) {
    return Set.of(field);
  }

  @Override
  public Nested nested(String path) {
    return null;
  }

  @Override
  public Analyzer indexAnalyzer() {
    return new StandardAnalyzer();
  }

  @Override
  public boolean hasSource() {
    return false;
  }

  @Override
  public Sources sources(LeafReaderContext segment) {
    return doc -> null;
  }

  @Override
  public StoredText.Sequential sequentialReads() {
    return LeafReader::storedFields;
  }
}
