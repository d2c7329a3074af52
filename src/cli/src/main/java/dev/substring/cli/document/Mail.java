package dev.substring.cli.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.substring.cli.archive.Members;
import dev.substring.cli.text.Encodings;
import dev.substring.cli.text.Extracted;
import dev.substring.cli.text.Outline;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.HttpHeaders;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.mail.RFC822Parser;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * A mail as its reader sees it: the usual headers, the body, and then the other headers. Tika
 * parses it, and hands each of its parts to this class.
 */
final class Mail implements EmbeddedDocumentExtractor {
  private static final String RAW_HEADER = "message:raw-header:";

  /** Each header's name, and Tika's. */
  private static final String[][] HEADERS = {
    {"From", "message:from"},
    {"To", "message:to"},
    {"Cc", "message:cc"},
    {"Bcc", "message:bcc"},
    {"Date", "dcterms:created"},
    {"Subject", "dc:subject"}
  };

  /** A line of a body that starts with "From" seldom has a time too. */
  private static final Pattern NEXT_MAIL = Pattern.compile("From \\S+ .*\\d:\\d\\d.*");

  private final Prose prose;
  private final Metadata metadata;
  private final @Nullable Members attachments;
  private boolean hasHeaders;

  /** Without a place for attachments, it takes no part. */
  Mail(Prose prose, Metadata metadata, @Nullable Members attachments) {
    this.prose = prose;
    this.metadata = metadata;
    this.attachments = attachments;
  }

  static Extracted read(File file, Members attachments)
      throws IOException, SAXException, TikaException {
    Mail mail = new Mail(new Prose(), new Metadata(), attachments);
    ParseContext context = new ParseContext();
    context.set(EmbeddedDocumentExtractor.class, mail);
    String saved = Files.readString(file.toPath(), ISO_8859_1);
    // The parser knows no line that ends in a CR alone.
    String lines = saved.contains("\n") ? saved : saved.replace('\r', '\n');
    try (TikaInputStream in = TikaInputStream.get(lines.getBytes(ISO_8859_1))) {
      new RFC822Parser().parse(in, new DefaultHandler(), mail.metadata, context);
    }
    return mail.finish();
  }

  /** Cuts a mailbox into its mails. Tika's parser of those replaces some bytes of UTF-8. */
  static Members split(File mailbox, Members mails) throws IOException {
    try (BufferedReader lines = Files.newBufferedReader(mailbox.toPath(), ISO_8859_1)) {
      StringBuilder mail = new StringBuilder();
      for (String line = ""; line != null; ) {
        line = lines.readLine();
        if (line != null && !NEXT_MAIL.matcher(line).matches()) {
          mail.append(line, line.startsWith(">From ") ? 1 : 0, line.length()).append('\n');
        } else if (mail.length() > 0) {
          String name = String.format(Locale.ROOT, "%06d.eml", mails.list().size() + 1);
          mails.add(name, new ByteArrayInputStream(mail.toString().getBytes(ISO_8859_1)));
          mail.setLength(0);
        }
      }
    }
    return mails;
  }

  @Override
  public boolean shouldParseEmbedded(Metadata part, ParseContext context) {
    return attachments != null;
  }

  @Override
  public void parseEmbedded(
      TikaInputStream bytes,
      ContentHandler unused,
      Metadata part,
      ParseContext context,
      boolean html)
      throws IOException {
    if (attachments == null) {
      return;
    }
    String type = Objects.requireNonNullElse(part.get(HttpHeaders.CONTENT_TYPE), "");
    String name = part.get(TikaCoreProperties.RESOURCE_NAME_KEY);
    String encoding = part.get(HttpHeaders.CONTENT_ENCODING);
    if (name == null && type.startsWith("text/")) {
      String text = decode(bytes.readAllBytes(), encoding);
      writeHeaders();
      if (type.startsWith("text/html")) {
        prose.add(Jsoup.parse(text), Prose::name, element -> null);
      } else {
        prose.body.verbatim(text.replace("\r\n", "\n"));
        prose.body.endLine();
      }
    } else {
      attachments.add(
          name != null ? name : type.startsWith("message/") ? "attached.eml" : "attached",
          type.startsWith("text/") && declared(encoding) != null
              ? new ByteArrayInputStream(decode(bytes.readAllBytes(), encoding).getBytes(UTF_8))
              : bytes);
    }
  }

  /** Null for one that Java lacks, and for ASCII, which a mail has by default. */
  private static @Nullable Charset declared(@Nullable String encoding) {
    try {
      Charset named = Charset.forName(Objects.requireNonNullElse(encoding, "ASCII"));
      return named.equals(StandardCharsets.US_ASCII) ? null : Encodings.asUsed(named);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  private static String decode(byte[] bytes, @Nullable String encoding) {
    Charset declared = declared(encoding);
    String text = new String(bytes, declared == null ? UTF_8 : declared);
    return declared != null || text.indexOf('\uFFFD') < 0
        ? text
        : new String(bytes, Encodings.guessByWords(bytes));
  }

  private void writeHeaders() {
    if (!hasHeaders) {
      hasHeaders = true;
      for (String[] header : HEADERS) {
        writeHeader(header[0], header[1]);
      }
      prose.body.newLine();
    }
  }

  private void writeHeader(String name, String key) {
    for (String value : metadata.getValues(key)) {
      prose.body.flow(name + ": " + value);
      prose.body.endLine();
    }
  }

  Extracted finish() {
    writeHeaders();
    prose.body.newLine();
    Stream.of(metadata.names())
        .filter(key -> key.startsWith(RAW_HEADER))
        .sorted()
        .forEach(key -> writeHeader(key.substring(RAW_HEADER.length()), key));
    Extracted read = prose.finish();
    // Its paragraphs are those of plain text.
    return new Extracted(read.text(), Outline.NONE, null);
  }
}
