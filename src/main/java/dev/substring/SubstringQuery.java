package dev.substring;

import dev.substring.automaton.Program;
import dev.substring.index.Layout;
import dev.substring.index.SearchPlan;
import dev.substring.index.SegmentText;
import dev.substring.scan.Work;
import java.io.IOException;
import java.util.Objects;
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
 * <p>Where a document has a {@link SubstringField}, only the pages that hold the pattern's grams
 * are read. Any other document's text comes from a {@link TextSource}, by default its stored field
 * or doc values, and is scanned whole. The result is the same either way.
 *
 * <p>All hits score alike unless the query is {@link #scored}. {@link MatchReader} gives a hit's
 * positions and {@link SubstringHighlighter} its passages. The searcher's timeout, an {@code
 * ExitableDirectoryReader} and an interrupt all stop a scan, even inside one value.
 */
public final class SubstringQuery extends Query implements Accountable {
  /** BM25's usual constants: how soon more matches stop counting, and how much length does. */
  private static final double K1 = 1.2;

  private static final double B = 0.75;

  /** It stands in for BM25's average length, so that a score depends on its document alone. */
  private static final double TYPICAL_LENGTH = 2_000;

  private final String field;
  private final SubstringPattern pattern;
  private final TextSource source;
  private final boolean scored;
  private final Layout layout;
  private volatile @Nullable SearchPlan plan;

  /** A query with constant scores and the default text source. */
  public SubstringQuery(String field, SubstringPattern pattern) {
    this(field, pattern, TextSource.storedOrDocValues(), false, Layout.STANDARD);
  }

  private SubstringQuery(
      String field, SubstringPattern pattern, TextSource source, boolean scored, Layout layout) {
    this.field = Objects.requireNonNull(field, "field");
    this.pattern = Objects.requireNonNull(pattern, "pattern");
    this.source = Objects.requireNonNull(source, "source");
    this.scored = scored;
    this.layout = layout;
  }

  /** This query with another source for documents that have no {@link SubstringField}. */
  public SubstringQuery withSource(TextSource source) {
    return new SubstringQuery(field, pattern, source, scored, layout);
  }

  /** This query with hits ranked by {@link #score}. That takes counting all their matches. */
  public SubstringQuery scored() {
    return new SubstringQuery(field, pattern, source, true, layout);
  }

  SubstringQuery withLayout(Layout layout) {
    return new SubstringQuery(field, pattern, source, scored, layout);
  }

  /**
   * The score of a hit of a {@link #scored} query, below 1. As in BM25, it rises with the matches,
   * ever more slowly, and falls with the length.
   *
   * @param length the UTF-16 units in all the field's values
   */
  public static float score(long matches, long length) {
    return (float) (matches / (matches + K1 * (1 - B + B * length / TYPICAL_LENGTH)));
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

  @Override
  public Weight createWeight(IndexSearcher searcher, ScoreMode scoreMode, float boost) {
    return new SubstringWeight(this, searcher, scoreMode, boost);
  }

  boolean isScored() {
    return scored;
  }

  TextSource source() {
    return source;
  }

  SearchPlan plan() {
    SearchPlan known = plan;
    if (known == null) {
      known = SearchPlan.of(pattern.program(), layout);
      plan = known;
    }
    return known;
  }

  SegmentText texts(LeafReaderContext segment, Work work) throws IOException {
    return new SegmentText(
        segment.reader(),
        field,
        layout,
        () -> {
          TextSource.Values values =
              source == BuiltInSource.SUBSTRING_FIELD ? null : source.open(segment, field);
          return values == null ? null : values::get;
        },
        work);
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
    Program program = pattern.program();
    long bytes = 256 + 2L * field.length() + program.ramBytes() + 1024L * plan().pieces();
    for (String text : pattern.spec().patterns()) {
      bytes += 48 + 2L * text.length();
    }
    return bytes;
  }

  /**
   * An upper estimate of the further memory that searching one segment takes, apart from the text:
   * DFA caches and postings readers. A server can add these up to bound a request.
   */
  public long searchRamBytes() {
    return pattern.program().matcherRamBytes() + plan().lookupRamBytes();
  }

  @Override
  public String toString(@Nullable String defaultField) {
    return (field.equals(defaultField) ? "" : field + ":") + pattern + (scored ? ".scored()" : "");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstringQuery query
        && field.equals(query.field)
        && pattern.equals(query.pattern)
        && source.equals(query.source)
        && scored == query.scored
        && layout.equals(query.layout);
  }

  @Override
  public int hashCode() {
    return Objects.hash(classHash(), field, pattern, source, scored);
  }
}
