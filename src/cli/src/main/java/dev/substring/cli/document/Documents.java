package dev.substring.cli.document;

import dev.substring.cli.archive.UnpackLimit;
import dev.substring.cli.archive.Zip;
import dev.substring.cli.text.Extracted;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The way into this package: the text of a document, by its kind. Each method runs a parser under
 * limits of time and memory, and throws {@link dev.substring.cli.system.Unsuitable} if the document
 * cannot be read.
 */
public final class Documents {
  /** How messages name the kinds that are ZIP files. */
  public static final String EPUB = "an EPUB book";

  public static final String DOCX = "a DOCX document";

  public static final String ODT = "an ODT document";

  private Documents() {}

  public static Extracted fictionBook(String markup) throws IOException {
    return Parsing.run("an FB2 book", markup.length(), () -> Markup.fictionBook(markup));
  }

  public static Extracted html(String markup) throws IOException {
    return Parsing.run("a page of HTML", markup.length(), () -> Markup.html(markup));
  }

  public static Extracted xml(String markup) throws IOException {
    return Parsing.run("an XML document", markup.length(), () -> Markup.xml(markup));
  }

  public static Extracted rtf(byte[] bytes) throws IOException {
    return Parsing.run("an RTF document", bytes.length, () -> Rtf.read(bytes));
  }

  /** {@code what} is how messages name the file. */
  public static Extracted pdf(String what, File file, UnpackLimit limit) throws IOException {
    return Parsing.run(what, file.length(), () -> Pdf.read(file, limit));
  }

  public static Zip openZip(String what, File file, UnpackLimit limit) throws IOException {
    try {
      return new Zip(file, limit);
    } catch (IOException | IllegalArgumentException broken) {
      throw Parsing.refusal(what, broken);
    }
  }

  /** Null if a ZIP file, of so many bytes, is no document. */
  public static @Nullable Extracted zipped(Zip zip, long bytes) throws IOException {
    if (zip.has(Epub.CONTAINER)) {
      return Parsing.run(EPUB, bytes, () -> Epub.read(zip));
    } else if (Docx.isIn(zip)) {
      return Parsing.run(DOCX, bytes, () -> Docx.read(zip));
    }
    return Odt.isIn(zip) ? Parsing.run(ODT, bytes, () -> Odt.read(zip)) : null;
  }
}
