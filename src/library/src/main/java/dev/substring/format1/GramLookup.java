package dev.substring.format1;

import dev.substring.plan.GramPlan.Cell;
import dev.substring.text.Grams;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;

/** Walks the terms that start with up to four given cells, and whose shapes those cells allow. */
final class GramLookup {
  private final TermsEnum terms;
  private final BytesRef prefix = new BytesRef(Grams.MAX_TERM_BYTES);

  /** For each cell, a bit for each allowed shape. */
  private final int[] shapes;

  /** The byte of shapes if just one term can fit, else -1. */
  private final int onlyShapes;

  private boolean started;
  private boolean allDefinite = true;

  GramLookup(TermsEnum terms, List<Cell> cells) {
    this.terms = terms;
    shapes = new int[cells.size()];
    int only = cells.size() == Grams.CELLS ? 0 : -1;
    for (int i = 0; i < shapes.length; i++) {
      prefix.length = Grams.writeCell(cells.get(i).value(), prefix.bytes, prefix.length);
      // A gram does not see the marks after its last cell.
      shapes[i] = cells.get(i).shapes() & (i == Grams.CELLS - 1 ? ~(1 << Grams.MARKED) : -1);
      only |=
          Integer.bitCount(shapes[i]) == 1
              ? Integer.numberOfTrailingZeros(shapes[i]) << Grams.shapeShift(i)
              : -1;
    }
    onlyShapes = only;
  }

  /** Moves the terms enum to the next term that fits. */
  boolean next() throws IOException {
    boolean first = !started;
    started = true;
    if (onlyShapes >= 0) {
      if (!first) {
        return false;
      }
      prefix.bytes[prefix.length++] = (byte) onlyShapes;
      return terms.seekExact(prefix) && fits(onlyShapes);
    }
    BytesRef term =
        !first
            ? terms.next()
            : terms.seekCeil(prefix) == TermsEnum.SeekStatus.END ? null : terms.term();
    for (; term != null && StringHelper.startsWith(term, prefix); term = terms.next()) {
      if (fits(term.bytes[term.offset + term.length - 1])) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether each term so far identifies the exact code points in the text, and not just their keys.
   */
  boolean allDefinite() {
    return allDefinite;
  }

  private boolean fits(int termShapes) {
    boolean definite = true;
    for (int i = 0; i < shapes.length; i++) {
      int shape = termShapes >> Grams.shapeShift(i) & 3;
      if ((shapes[i] >> shape & 1) == 0) {
        return false;
      }
      definite &= shape == Grams.PLAIN || shape == Grams.CAPITAL;
    }
    allDefinite &= definite;
    return true;
  }
}
