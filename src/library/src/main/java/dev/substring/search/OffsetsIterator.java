package dev.substring.search;

import dev.substring.source.Damage;
import dev.substring.text.Finder;
import dev.substring.text.Location;
import dev.substring.text.Locator;
import dev.substring.text.SizedText;
import java.io.IOException;
import org.apache.lucene.search.MatchesIterator;
import org.apache.lucene.search.Query;
import org.jspecify.annotations.Nullable;

/**
 * A document's matches as a Lucene {@link MatchesIterator}. Offsets run on through a field's values
 * with a gap of one between them, as an analyzer's do by default. There are no positions, except in
 * a {@link HighlighterView}, where empty matches are also skipped, because the highlighter would
 * fail on them.
 *
 * <p>Elsewhere the start position is -1, which says that there is none. The end position is a
 * negative number that tells the matches apart, because {@code lucene-monitor} keeps only one hit
 * for each pair of positions.
 */
final class OffsetsIterator implements MatchesIterator {
  private final Query query;
  private final Finder search;
  private final Locator locator;
  private final Damage damage;
  private final @Nullable HighlighterView view;

  /** How many distinct end positions {@link #key} can give the matches at one start offset. */
  private final int share;

  private boolean started;
  private int start;
  private int end;

  private OffsetsIterator(Query query, Finder search, Damage damage, @Nullable HighlighterView view)
      throws IOException {
    this.query = query;
    this.search = search;
    this.locator = new Locator(search.text());
    this.damage = damage;
    this.view = view;
    this.share = Integer.MAX_VALUE / (((SizedText) search.text()).byteLength() + 1);
  }

  /** Null if there is no match to give. */
  static @Nullable MatchesIterator of(
      Query query, Finder search, Damage damage, @Nullable HighlighterView view)
      throws IOException {
    OffsetsIterator iterator = new OffsetsIterator(query, search, damage, view);
    return iterator.advance() ? iterator : null;
  }

  @Override
  public boolean next() throws IOException {
    boolean first = !started;
    started = true;
    return first || advance();
  }

  private boolean advance() throws IOException {
    try {
      while (search.next()) {
        Location at = locator.at(search.start());
        start = (int) (at.valueStart + at.offset);
        end = (int) (at.valueStart + locator.endOffset(search.start(), search.end()));
        if (view == null || end > start) {
          return true;
        }
      }
      return false;
    } catch (IOException | RuntimeException failure) {
      damage.check(failure);
      throw failure;
    }
  }

  @Override
  public int startPosition() {
    return view == null ? -1 : view.startPosition(start);
  }

  @Override
  public int endPosition() {
    return view == null ? key() : HighlighterView.endPosition(start);
  }

  /**
   * A negative end position that identifies the match. Each start offset owns {@link #share}
   * negative numbers, and the match's length picks one of them. Two matches are mistaken for one
   * only if they start together and differ in length by a multiple of that share, which cannot
   * happen in a text of under 46,000 bytes.
   */
  private int key() {
    return -1 - (start * share + (end - start) % share);
  }

  @Override
  public int startOffset() {
    return start;
  }

  @Override
  public int endOffset() {
    return end;
  }

  @Override
  public @Nullable MatchesIterator getSubMatches() {
    return null;
  }

  @Override
  public Query getQuery() {
    return query;
  }
}
