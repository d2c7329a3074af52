package dev.substring;

import dev.substring.format1.Paging;
import dev.substring.plan.Memo;
import dev.substring.plan.QueryPlan;
import dev.substring.plan.SearchPlan;
import dev.substring.search.Deleter;
import dev.substring.search.FieldAccess;
import dev.substring.search.Job;
import dev.substring.search.Profiler;
import dev.substring.search.SearchWeight;
import dev.substring.search.SeparatelyCachedWeight;
import dev.substring.search.Sources;
import dev.substring.shared.base.Scoring;
import java.io.IOException;
import java.util.Objects;
import org.apache.lucene.index.IndexWriter;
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
 * {@link #deleteDocuments} leaves the writer open in that case.
 */
public final class SubstringQuery extends Query implements Accountable {
  /**
   * The query cache counts about 1 KiB for a query that contains other queries. So a query whose
   * pattern texts exceed this limit is cached only by itself, where its true size counts, and never
   * as part of a larger query.
   */
  private static final long MAX_UNCOUNTED_BYTES = 4 << 10;

  private final String field;
  private final SubstringPattern pattern;
  private final TextSource source;
  private final Scoring scoring;

  /** Null unless {@link #withGramField} has named a field. */
  private final @Nullable String gramField;

  private final @Nullable SubstringIndex index;
  private final Paging paging;
  private final boolean makesTables;
  private final Memo<QueryPlan> plan;

  /**
   * The result of {@link #ramBytesUsed}, or 0 before the first call. The query cache calls that
   * method again on eviction, which must not compile the pattern.
   */
  private volatile long ramBytes;

  /** A query with constant scores and the default text source. */
  public SubstringQuery(String field, SubstringPattern pattern) {
    this(
        field,
        pattern,
        TextSource.storedOrDocValues(),
        Scoring.CONSTANT,
        null,
        null,
        Paging.STANDARD,
        true);
  }

  private SubstringQuery(
      String field,
      SubstringPattern pattern,
      TextSource source,
      Scoring scoring,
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

  /** An equal query that refers to the original's automata only weakly. */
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
   * An equal query that reads the copies in {@code index} where it would otherwise scan. A {@link
   * TextSource} of your own gets copies only if it has {@link TextSource#named a name}.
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
   * This query with hits ranked as in BM25: the score rises with the matches, ever more slowly,
   * falls with the length, and is below 1. With typos, a hit with fewer always ranks first. Scoring
   * has to count all of a hit's matches.
   */
  public SubstringQuery scored() {
    return new SubstringQuery(
        field, pattern, source, Scoring.COUNT, gramField, index, paging, makesTables);
  }

  /**
   * This query with hits ranked as names, titles and part numbers should be: by their best match.
   * First come the hits whose best match is a whole value, then where it starts a value, then where
   * it starts a word, and then the rest. Within each of these groups, the shorter value comes
   * first. With typos, a hit with fewer always ranks first. The number of matches plays no part,
   * and a score is below 1.
   */
  public SubstringQuery scoredByFit() {
    return new SubstringQuery(
        field, pattern, source, Scoring.FIT, gramField, index, paging, makesTables);
  }

  /**
   * This query with the grams of its text in another field, which {@link
   * SubstringGramsTokenizerFactory substringGrams} has analysed. That field may have been given
   * other values too. A document that has no grams there is scanned.
   *
   * <p>Without this call, a query uses its own field's grams if it has the default source and the
   * field has no doc values. Any other text may differ from what was analysed; if it is the same,
   * pass the query's own field here.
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
   * many pages. It decodes every page that it reads, and builds none of the tables for scanning
   * compressed pages directly.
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

  /** The field that is searched. */
  public String field() {
    return field;
  }

  /** The pattern that is searched for. */
  public SubstringPattern pattern() {
    return pattern;
  }

  /**
   * Finds all matches in an index and reports the work done. Counting the field's pages takes extra
   * time.
   */
  public SearchProfile profile(IndexSearcher searcher) throws IOException {
    Profiler.Counts counts = Profiler.profile(job(), searcher);
    return new SearchProfile(
        searcher.getIndexReader().numDocs(),
        counts.candidates(),
        counts.matching(),
        counts.matches(),
        counts.pagesRead(),
        counts.pages(),
        counts.copied());
  }

  /**
   * Finds the hits as a search would, and says in one line of English how it read their pages:
   * decoded, or compressed as they are. The choice is made by cost as the search goes. With a
   * {@link SubstringIndex}, it also names the segments whose copies were read, and says why other
   * segments had no copy.
   */
  public String explain(IndexSearcher searcher) throws IOException {
    return Profiler.explain(job(), searcher);
  }

  private boolean isScored() {
    return scoring != Scoring.CONSTANT;
  }

  /** Where the text of documents without a substring field comes from. */
  public TextSource source() {
    return source;
  }

  /**
   * Gives an equal query that shares this one's automata but does not keep them alive. The query
   * cache holds rewritten queries, and cannot count the memory of a query that is nested in
   * another.
   */
  @Override
  public Query rewrite(IndexSearcher searcher) {
    return holdsAutomata() ? new SubstringQuery(this) : this;
  }

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    if (index != null) {
      index.copies().see(searcher.getTopReaderContext());
    }
    Weight weight = new SearchWeight(this, job(), searcher, scoreMode, boost);
    return scoreMode.needsScores() || textBytes() <= MAX_UNCOUNTED_BYTES
        ? weight
        : new SeparatelyCachedWeight(weight, searcher);
  }

  private boolean holdsAutomata() {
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

  Job job() {
    FieldAccess access =
        new FieldAccess(
            field,
            TextSources.originOf(source),
            gramField,
            index == null ? null : index.copies(),
            paging);
    return new Job(access, plan(), scoring, pattern.maxTypos().orElse(0), !holdsAutomata());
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
    // Reading a hit's matches may need a second table, beside the table for finding the hits.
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
        + (!isScored() ? "" : scoring == Scoring.FIT ? ".scoredByFit()" : ".scored()");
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
