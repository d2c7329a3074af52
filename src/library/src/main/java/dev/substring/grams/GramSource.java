package dev.substring.grams;

import dev.substring.plan.SearchPlan;
import dev.substring.scan.WorkMeter;
import dev.substring.source.Candidates;
import dev.substring.source.Demand;
import dev.substring.source.Goal;
import dev.substring.source.SegmentSource;
import dev.substring.source.ValueReader;
import dev.substring.text.SizedText;
import java.io.IOException;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BitSetIterator;
import org.jspecify.annotations.Nullable;

/**
 * The source for documents that have all their grams in a field analysed by {@code substringGrams}.
 * It reads their text from another source. The grams only ever rule documents out, so the field may
 * also hold other terms, and the grams of other text.
 */
public final class GramSource implements SegmentSource {
  private final String field;
  private final TermsEnum terms;
  private final Coverage coverage;
  private final SegmentSource texts;
  private final WorkMeter work;

  private GramSource(
      String field, TermsEnum terms, Coverage coverage, SegmentSource texts, WorkMeter work) {
    this.field = field;
    this.terms = terms;
    this.coverage = coverage;
    this.texts = texts;
    this.work = work;
  }

  /**
   * Null if no document of the segment has grams in the field.
   *
   * @param texts the source that reads every document's text, through {@code text}
   */
  public static @Nullable GramSource open(
      LeafReader reader,
      String field,
      String textField,
      ValueReader.Opener text,
      SegmentSource texts,
      WorkMeter work)
      throws IOException {
    // Some wrapping readers answer for any name with another field's terms.
    Terms all = reader.getFieldInfos().fieldInfo(field) == null ? null : reader.terms(field);
    if (all == null) {
      return null;
    }
    TermsEnum terms = all.iterator();
    Coverage coverage = Coverage.of(reader, field, terms, textField, text, work);
    return coverage == null ? null : new GramSource(field, terms, coverage, texts, work);
  }

  @Override
  public boolean has(int doc) {
    return coverage.docs().get(doc);
  }

  @Override
  public boolean hasAll() {
    return coverage.count() == coverage.docs().length();
  }

  @Override
  public DocIdSetIterator docs() {
    return new BitSetIterator(coverage.docs(), coverage.count());
  }

  @Override
  public SizedText text(int doc) throws IOException {
    return texts.text(doc);
  }

  @Override
  public @Nullable Candidates candidates(SearchPlan plan, Goal goal, Demand demand)
      throws IOException {
    DocIdSetIterator found =
        new TermSearch(terms, coverage.docs().length(), demand, work).find(plan);
    return new Candidates.Whole(found == null ? docs() : found);
  }

  @Override
  public Object identity() {
    return field;
  }

  @Override
  public String whyLeftOut() {
    return "it lacks the grams of substringGrams in \""
        + field
        + "\", as another analyzer, a char filter, a filter that drops tokens or a value that is only stored would leave it";
  }
}
