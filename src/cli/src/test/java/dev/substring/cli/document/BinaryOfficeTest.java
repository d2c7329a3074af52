package dev.substring.cli.document;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.xml.sax.SAXException;

class BinaryOfficeTest {
  /** The pieces are what Tika gives for a paragraph with two notes and a line break. */
  @Test
  void theMarkOfANotePartsNoPhraseButALineBreakStays() throws SAXException {
    Prose prose = new Prose();
    BinaryOffice word = new BinaryOffice(prose, /* isWord= */ true);
    for (String piece : "his owl|\n| crossed|\n|.|\n|Next|\uFFFD".split("\\|", -1)) {
      word.characters(piece.toCharArray(), 0, piece.length());
    }
    assertEquals("his owl crossed.\nNext\n", prose.finish().text());
  }
}
