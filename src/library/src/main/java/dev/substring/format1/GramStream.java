package dev.substring.format1;

import dev.substring.text.Grams;
import dev.substring.text.TextBuffer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PayloadAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.AttributeFactory;
import org.apache.lucene.util.BytesRef;

/** The tokens of a gram field: the version term, then each group's grams with their pages. */
final class GramStream extends TokenStream {
  private static final TextBuffer NO_TEXT = new TextBuffer();

  private final BytesTermAttribute termAttribute = addAttribute(BytesTermAttribute.class);
  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final PayloadAttribute payloadAttribute = addAttribute(PayloadAttribute.class);
  private final BytesRef term = new BytesRef(Grams.MAX_TERM_BYTES);
  private final BytesRef payload = new BytesRef(PagePayload.MAX_PAYLOAD_BYTES);
  private final GramTable table = new GramTable();

  private TextBuffer text = NO_TEXT;
  private Paging paging = Paging.STANDARD;
  private int groupPage;
  private int next;

  /** The position of the last token; -1 before the first. */
  private int page;

  GramStream() {
    super(AttributeFactory.DEFAULT_ATTRIBUTE_FACTORY);
  }

  GramStream over(TextBuffer text, Paging paging) {
    this.text = text;
    this.paging = paging;
    return this;
  }

  @Override
  public void reset() {
    page = -1;
    collect(0);
  }

  /** Sets every attribute of this stream, so it need not call {@code clearAttributes}. */
  @Override
  public boolean incrementToken() {
    if (page < 0) {
      term.bytes[0] = Paging.VERSION_TERM_LEAD;
      term.bytes[1] = Paging.VERSION;
      return emit(2, 0, 0);
    }
    while (next == table.size()) {
      if (groupPage + PagePayload.GROUP_PAGES >= paging.pages(text.byteLength())) {
        return false;
      }
      collect(groupPage + PagePayload.GROUP_PAGES);
    }
    long gram = table.gram(next);

    int length = 0;
    int shapes = 0;
    for (int i = 0; i < Grams.CELLS; i++, gram <<= GramTable.CELL_BITS) {
      int shapedCell = (int) (gram >>> (Long.SIZE - GramTable.CELL_BITS));
      length = Grams.writeCell(shapedCell >> 2, term.bytes, length);
      shapes |= (shapedCell & 3) << Grams.shapeShift(i);
    }
    term.bytes[length] = (byte) shapes;
    int firstPage = groupPage + table.firstPage(next);
    return emit(length + 1, firstPage, table.writePayload(next++, payload.bytes));
  }

  private void collect(int firstPage) {
    groupPage = firstPage;
    next = 0;
    table.collect(text.bytes(), text.byteLength(), firstPage, paging);
  }

  private boolean emit(int termLength, int position, int payloadLength) {
    term.length = termLength;
    termAttribute.setBytesRef(term);
    increment.setPositionIncrement(position - page);
    page = position;
    payload.length = payloadLength;
    payloadAttribute.setPayload(payloadLength == 0 ? null : payload);
    return true;
  }

  /** Lucene keeps the stream for the next document; the text must not be kept with it. */
  @Override
  public void close() {
    text = NO_TEXT;
  }
}
