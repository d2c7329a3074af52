package dev.substring.cli.document;

import dev.substring.SubstringField;
import dev.substring.cli.archive.Member;
import dev.substring.cli.archive.Members;
import dev.substring.cli.archive.UnpackLimit;
import dev.substring.cli.archive.Zip;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Extracted;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The entry point of this package, with a method to extract the text of each kind of document. Each
 * method runs a parser under limits of time and memory, and throws {@link
 * dev.substring.cli.system.Unsuitable} if the document cannot be read.
 */
public final class Documents {
  public static final String ZIP = "a ZIP archive";
  private static final String EPUB = "an EPUB book";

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

  public static Extracted rtf(File file) throws IOException {
    if (file.length() > SubstringField.MAX_VALUE_BYTES) {
      throw Unsuitable.overLimit("an RTF document that");
    }
    byte[] all = Files.readAllBytes(file.toPath());
    int start = 0;
    while (all[start] != '{') {
      start++;
    }
    byte[] bytes = Arrays.copyOfRange(all, start, all.length);
    return Parsing.run("an RTF document", bytes.length, () -> Rtf.read(bytes));
  }

  public static Extracted pdf(File file, UnpackLimit limit) throws IOException {
    return Parsing.run("a PDF document", file.length(), () -> Pdf.read(file, limit));
  }

  public static Extracted mail(File file, Members attachments) throws IOException {
    return Parsing.run("a mail", file.length(), () -> Mail.read(file, attachments));
  }

  /** Adds each mail of a mailbox to {@code mails}, as a file. */
  public static void mailbox(File file, Members mails) throws IOException {
    Parsing.run("a mailbox", file.length(), () -> Mail.split(file, mails));
  }

  /** A file in Microsoft's old format, or a newer one with a password. */
  public static Extracted compound(File file, String name, Members attachments) throws IOException {
    String what = describe(name, "a Microsoft Office file");
    return Parsing.run(
            what, file.length(), () -> Optional.ofNullable(Office.read(file, name, attachments)))
        .orElseThrow(() -> new Unsuitable(what + " that holds no document"));
  }

  public static Zip openZip(File file, String name, UnpackLimit limit) throws IOException {
    try {
      return new Zip(file, limit);
    } catch (IOException | IllegalArgumentException broken) {
      throw Parsing.refusal(describe(name, ZIP), broken);
    }
  }

  /** The text of a ZIP-based document, or null if the ZIP file is not a document. */
  public static @Nullable Extracted zipped(Zip zip, File file, String name, Members attachments)
      throws IOException {
    String what = describe(name, ZIP);
    if (zip.has(Epub.CONTAINER)) {
      return Parsing.run(EPUB, file.length(), () -> Epub.read(zip));
    }
    Callable<Optional<Extracted>> office =
        () -> {
          // Tika would unpack whatever is there, so the limit is applied first.
          for (Member member : zip.members()) {
            try (InputStream in = member.bytes().open()) {
              in.transferTo(OutputStream.nullOutputStream());
            }
          }
          return Optional.ofNullable(Office.read(file, name, attachments));
        };
    Extracted document =
        zip.has("[Content_Types].xml") || zip.has("mimetype")
            ? Parsing.run(what, file.length(), office).orElse(null)
            : null;
    if (document == null && !what.equals(ZIP)) {
      throw new Unsuitable(what + " that is broken: it lacks the files that have its text");
    }
    return document;
  }

  /** The name of a file's kind in messages, going by its extension, or else {@code otherwise}. */
  private static String describe(String name, String otherwise) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
    if (extension.equals("EPUB")) {
      return EPUB;
    } else if (extension.matches("(DOC|PPT)[XM]?")) {
      return "a " + extension + " document";
    }
    return extension.matches("XLS[XMB]?|OD[TSP]") ? "an " + extension + " document" : otherwise;
  }
}
