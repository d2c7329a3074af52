package dev.substring;

import dev.substring.format1.Paging;
import dev.substring.plan.QueryPlan;
import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.search.CountRanking;
import dev.substring.search.Ranking;
import dev.substring.search.SegmentText;
import dev.substring.search.SeparatelyCachedWeight;
import dev.substring.search.Sources;
import dev.substring.shared.RelocatedSource;
import dev.substring.source.IndexPlace;
import dev.substring.text.Blocks;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.DocValuesType;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Weight;
import org.apache.lucene.util.Accountable;
import org.jspecify.annotations.Nullable;

/**
 * Matches the documents in whose field a pattern occurs.
 *
 * <p>A document's text comes from a {@link TextSource}, by default its stored field or doc values,
 * and is scanned whole. With a {@link SubstringIndex}, or where the document has a {@link
 * PackedSubstringField} or {@link SubstringField}, only the pages that hold the pattern's grams are
 * read. The grams of {@link SubstringGramsTokenizerFactory} can rule a document out too. The result
 * is the same either way.
 *
 * <p>All hits score alike unless the query is {@link #scored} or {@link #scoredByFit}. {@link
 * MatchReader} gives a hit's positions and {@link SubstringHighlighter} its passages. The
 * searcher's timeout, an {@code ExitableDirectoryReader} and an interrupt all stop a scan, even
 * inside one value.
 *
 * <p>An interrupt does not stop a scan that an {@code IndexWriter} runs to delete by this query.
 * Lucene closes a writer whose query throws, as this one does for a document that keeps no text.
 * {@link #deleteDocuments} leaves the writer open then.
 */
public final class SubstringQuery extends Query implements Accountable {
  /**
   * The query cache counts about 1 KiB for a query that holds others. A clause whose texts take
   * much more than that is therefore cached only by itself, where its true size counts.
   */
  private static final long MAX_UNCOUNTED_BYTES = 4 << 10;

  private final String field;
  private final SubstringPattern pattern;
  private final TextSource source;
  private final Ranking.Kind scoring;

  /** Null unless {@link #withGramField} has named one. */
  private final @Nullable String gramField;

  private final @Nullable SubstringIndex index;
  private final Paging paging;
  private final boolean makesTables;
  private final Memo<QueryPlan> plan;

  /** 0 until it is known. The cache asks again when it evicts, which must not compile anything. */
  private volatile long ramBytes;

  /** A query with constant scores and the default text source. */
  public SubstringQuery(String field, SubstringPattern pattern) {
    this(
        field,
        pattern,
        TextSource.storedOrDocValues(),
        Ranking.Kind.CONSTANT,
        null,
        null,
        Paging.STANDARD,
        true);
  }

  private SubstringQuery(
      String field,
      SubstringPattern pattern,
      TextSource source,
      Ranking.Kind scoring,
      @Nullable String gramField,
      @Nullable SubstringIndex index,
      Paging paging,
      boolean makesTables) {
    this.field = Objects.requireNonNull(field, "field");
    this.pattern = Objects.requireNonNull(pattern, "pattern");
    this.source = Objects.requireNonNull(source, "source");
    this.scoring = scoring;
    this.gramField = gramField;
    this.index = index;
    this.paging = paging;
    this.makesTables = makesTables;
    this.plan = Memo.strong();
  }

  /** An equal query that holds no automata. */
  private SubstringQuery(SubstringQuery original) {
    this.field = original.field;
    this.pattern = original.pattern.withoutAutomata();
    this.source = original.source;
    this.scoring = original.scoring;
    this.gramField = original.gramField;
    this.index = original.index;
    this.paging = original.paging;
    this.makesTables = original.makesTables;
    this.plan = Memo.weak(original.plan());
  }

  /**
   * Deletes the documents that a query matches, and returns how many. The query may be of any kind.
   * Unlike {@code writer.deleteDocuments(query)}, this searches first: if that fails or is
   * interrupted, the writer stays open and keeps its uncommitted changes.
   *
   * <p>It opens a reader on the writer, which flushes it. Documents that other threads add during
   * the call may be deleted too, and a reader opened meanwhile may see only some of the deletions.
   */
  public static long deleteDocuments(IndexWriter writer, Query query) throws IOException {
    return Deleter.delete(writer, query);
  }

  /**
   * An equal query that reads a copy of the text, where it would have scanned. A source of your own
   * needs {@link TextSource#named a name} for that.
   */
  public SubstringQuery withIndex(SubstringIndex index) {
    Objects.requireNonNull(index, "index");
    return new SubstringQuery(
        field, pattern, source, scoring, gramField, index, paging, makesTables);
  }

  /** This query with another source for documents that have no substring field. */
  public SubstringQuery withSource(TextSource source) {
    return new SubstringQuery(
        field, pattern, source, scoring, gramField, index, paging, makesTables);
  }

  /**
   * This query with hits ranked by {@link #score(long, long)}, fewer typos first. That takes
   * counting all their matches.
   */
  public SubstringQuery scored() {
    return new SubstringQuery(
        field, pattern, source, Ranking.Kind.COUNT, gramField, index, paging, makesTables);
  }

  /**
   * This query with hits ranked as names, titles and part numbers should be: by their best match.
   * First come those where it is a whole value, then where it starts a value, then where it starts
   * a word, and then the rest. Within each of those, the shorter value comes first. Fewer typos
   * come before all this. The number of matches plays no part, and a score is below 1.
   */
  public SubstringQuery scoredByFit() {
    return new SubstringQuery(
        field, pattern, source, Ranking.Kind.FIT, gramField, index, paging, makesTables);
  }

  /**
   * This query with the grams of its text in another field, which {@link
   * SubstringGramsTokenizerFactory substringGrams} has analysed. That field may have been given
   * other values too. A document that has no grams there is scanned.
   *
   * <p>Without this, a query uses its own field's grams if it has the default source and the field
   * has no doc values. Any other text may differ from what was analysed; name the field if it does
   * not.
   */
  public SubstringQuery withGramField(String name) {
    return new SubstringQuery(
        field,
        pattern,
        source,
        scoring,
        Objects.requireNonNull(name, "name"),
        index,
        paging,
        makesTables);
  }

  /**
   * An equal query that takes less {@link #searchRamBytes memory}, and is slower where it reads
   * many pages. It decodes them all, and makes no tables with which to search them compressed.
   */
  public SubstringQuery withoutTables() {
    SubstringQuery lean =
        new SubstringQuery(field, pattern, source, scoring, gramField, index, paging, false);
    QueryPlan known = plan.get();
    if (known != null) {
      lean.plan.set(known.decoding());
    }
    return lean;
  }

  SubstringQuery withPaging(Paging paging) {
    return new SubstringQuery(
        field, pattern, source, scoring, gramField, index, paging, makesTables);
  }

  /**
   * The score of a hit of a {@link #scored} query, below 1. As in BM25, it rises with the matches,
   * ever more slowly, and falls with the length.
   *
   * @param length the UTF-16 units in all the field's values
   */
  public static float score(long matches, long length) {
    return CountRanking.score(matches, length);
  }

  /**
   * The same for a pattern {@link SubstringPattern#withTypos with typos}. A hit whose best match
   * has fewer comes first, whatever its matches and length.
   */
  public static float score(long matches, long length, int fewestTypos, int maxTypos) {
    return CountRanking.score(matches, length, fewestTypos, maxTypos);
  }

  /** The field that is searched. */
  public String field() {
    return field;
  }

  /** The pattern that is searched for. */
  public SubstringPattern pattern() {
    return pattern;
  }

  /** Finds all matches in an index and reports the work done. Sizing up the text takes time too. */
  public SearchProfile profile(IndexSearcher searcher) throws IOException {
    return Profiler.profile(this, searcher);
  }

  /**
   * Finds the hits as a search would, and says in one line of English how it read their pages:
   * decoded, or compressed as they are. The choice is made by cost as the search goes. With a
   * {@link SubstringIndex}, it also names the segments whose copies were read, and says why others
   * had none.
   */
  public String explain(IndexSearcher searcher) throws IOException {
    return Profiler.explain(this, searcher);
  }

  /** Whether hits are ranked: see {@link #scored} and {@link #scoredByFit}. */
  public boolean isScored() {
    return scoring != Ranking.Kind.CONSTANT;
  }

  Ranking.Kind scoring() {
    return scoring;
  }

  /** Where the text of documents without a substring field comes from. */
  public TextSource source() {
    return source;
  }

  /**
   * Gives an equal query that shares this one's automata but does not keep them alive. The query
   * cache holds rewritten queries, and cannot count the memory of one that is inside another.
   */
  @Override
  public Query rewrite(IndexSearcher searcher) {
    return holdsAutomata() ? new SubstringQuery(this) : this;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    if (index != null) {
      index.see(searcher);
    }
    Weight weight = new SubstringWeight(this, searcher, scoreMode, boost);
    return scoreMode.needsScores() || textBytes() <= MAX_UNCOUNTED_BYTES
        ? weight
        : new SeparatelyCachedWeight(weight, searcher);
  }

  boolean holdsAutomata() {
    return !plan.isWeak();
  }

  QueryPlan plan() {
    QueryPlan known = plan.get();
    if (known == null) {
      known = QueryPlan.of(pattern.programs(), paging.maxPieceCells());
      known = makesTables ? known : known.decoding();
      plan.set(known);
    }
    return known;
  }

  SegmentText texts(LeafReaderContext segment, Blocks wanted, WorkMeter work) throws IOException {
    Blocks blocks = pattern.definition().isCombined() ? Blocks.KEPT : wanted;
    FieldText text = new FieldText(segment, field, source);
    SubstringIndex copies = index;
    return Sources.open(
        segment.reader(),
        field,
        indexPlace(segment),
        paging,
        gramField == null && readsOnlyStoredText(segment) ? field : gramField,
        text,
        copies == null || text.isAbsent() ? null : () -> copies.find(text, blocks, work),
        blocks,
        work);
  }

  private @Nullable IndexPlace indexPlace(LeafReaderContext segment) throws IOException {
    if (!(source instanceof RelocatedSource relocated)) {
      return new IndexPlace(segment.reader(), field);
    }
    LeafReader reader = relocated.indexReader(segment);
    return reader == null ? null : new IndexPlace(reader, relocated.indexField());
  }

  /** Doc values may have been normalised, and another source may have any text. */
  private boolean readsOnlyStoredText(LeafReaderContext segment) {
    if (source != BuiltInSource.STORED_OR_DOC_VALUES) {
      return false;
    }
    FieldInfo info = segment.reader().getFieldInfos().fieldInfo(field);
    return info != null && info.getDocValuesType() == DocValuesType.NONE;
  }

  @Override
  public void visit(QueryVisitor visitor) {
    if (visitor.acceptField(field)) {
      visitor.visitLeaf(this);
    }
  }

  /** The memory that the query holds, with its pattern compiled. */
  @Override
  public long ramBytesUsed() {
    if (ramBytes == 0) {
      long bytes = 256 + textBytes();
      for (SearchPlan one : plan().all()) {
        bytes += one.program().ramBytes() + 1024L * one.mostPieces();
      }
      ramBytes = bytes;
    }
    return ramBytes;
  }

  private long textBytes() {
    long bytes = 2L * field.length();
    for (String text : pattern.definition().allTexts()) {
      bytes += 48 + 2L * text.length();
    }
    return bytes;
  }

  /**
   * An estimate of the further memory that searching one segment takes, apart from the text: DFA
   * caches, postings readers, and the tables that {@link #withoutTables} saves. A server can add
   * these up to bound a request.
   */
  public long searchRamBytes() {
    // Reading a hit's matches may take a table beside the one that finds the hits.
    int tables = isScored() || pattern.definition().isCombined() ? 2 : 1;
    long bytes = 0;
    for (SearchPlan one : plan().all()) {
      bytes +=
          one.program().matcherRamBytes()
              + Sources.lookupRamBytes(one)
              + tables * Sources.tableRamBytes(one);
    }
    return bytes;
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return (field.equals(defaultField) ? "" : field + ":")
        + pattern
        + (gramField == null ? "" : ".withGramField(" + gramField + ")")
        + (!isScored() ? "" : scoring == Ranking.Kind.FIT ? ".scoredByFit()" : ".scored()");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringQuery query
        && field.equals(query.field)
        && pattern.equals(query.pattern)
        && source.equals(query.source)
        && scoring == query.scoring
        && Objects.equals(gramField, query.gramField)
        && paging.equals(query.paging);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), field, pattern, source, isScored());
  }
}
