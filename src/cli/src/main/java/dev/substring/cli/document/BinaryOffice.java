package dev.substring.cli.document;

import java.util.regex.Pattern;
import org.apache.tika.sax.ContentHandlerDecorator;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Removes the control marks that Tika leaves in the text of a {@code .doc} or {@code .xls} file.
 */
final class BinaryOffice extends ContentHandlerDecorator {
  /** Excel's codes for fonts and fields in a page's header or footer. */
  private static final Pattern MARGIN_CODE =
      Pattern.compile("&(\"[^\"]*\"|\\d+|K.{6}|[A-Z&&[^LCR]])");

  private final boolean isWord;

  /**
   * Whether the last piece was a lone line end. Tika gives a note's reference mark in that form
   * too.
   */
  private boolean isBreakDue;

  BinaryOffice(ContentHandler handler, boolean isWord) {
    super(handler);
    this.isWord = isWord;
  }

  /** Removes Excel's codes, except those that start a margin's left, centre and right parts. */
  static String withoutCodes(CharSequence margin) {
    return MARGIN_CODE.matcher(margin).replaceAll("");
  }

  @Override
  public void characters(char[] text, int start, int length) throws SAXException {
    String piece = new String(text, start, length);
    if (isWord) {
      // After a note's mark, the sentence goes on with a space or with punctuation.
      boolean breaks = isBreakDue && !piece.matches("(?s)[\\s.,;:!?)\\]].*");
      isBreakDue = piece.equals("\n");
      piece = (breaks ? "\n" : "") + (isBreakDue || piece.equals("\uFFFD") ? "" : piece);
    } else if (piece.matches("(?s)&[LCR].*")) {
      piece = withoutCodes(piece).replaceAll("&[LCR]", "\t");
    }
    super.characters(piece.toCharArray(), 0, piece.length());
  }

  @Override
  public void endElement(String uri, String name, String qualified) throws SAXException {
    isBreakDue &= !name.matches("p|h\\d");
    super.endElement(uri, name, qualified);
  }
}
