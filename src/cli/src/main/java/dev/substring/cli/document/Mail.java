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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.HttpHeaders;
import org.apache.tika.metadata.Message;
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
 * A mail's headers and its body, decoded. Tika parses it, and hands each of its parts to this
 * class.
 */
final class Mail implements EmbeddedDocumentExtractor {
  /** Pairs of a header's name and its key in Tika's metadata. */
  private static final String[][] OUTLOOK_HEADERS = {
    {"From", "message:from"},
    {"From", "message:from-email"},
    {"To", "message:recipient-address"},
    {"To", "message:to"},
    {"Cc", "message:cc"},
    {"Bcc", "message:bcc"},
    {"Date", "dcterms:created"},
    {"Subject", "dc:title"}
  };

  /**
   * The line that starts a mail in a mailbox. A body line may start with "From" too, but rarely
   * goes on with a weekday and a time.
   */
  private static final Pattern NEXT_MAIL =
      Pattern.compile("From (\\S+ +(Mon|Tue|Wed|Thu|Fri|Sat|Sun),? .*\\d:\\d\\d.*)?");

  private final @Nullable Members attachments;
  private final List<String> bodies = new ArrayList<>();
  private boolean hasParts;
  private boolean lastIsAlternative;
  private @Nullable String damage;

  /** If {@code attachments} is null, all embedded parts are ignored. */
  Mail(@Nullable Members attachments) {
    this.attachments = attachments;
  }

  static Extracted read(File file, Members attachments)
      throws IOException, SAXException, TikaException {
    String saved = Files.readString(file.toPath(), ISO_8859_1);
    // Tika's parser does not recognize a lone CR as a line end.
    String lines = saved.contains("\n") ? saved : saved.replace('\r', '\n');
    Mail mail = new Mail(attachments);
    ParseContext context = new ParseContext();
    context.set(EmbeddedDocumentExtractor.class, mail);
    RFC822Parser.Config config = new RFC822Parser.Config();
    config.setExtractAllAlternatives(true);
    try (TikaInputStream in = TikaInputStream.get(lines.getBytes(ISO_8859_1))) {
      new RFC822Parser(config).parse(in, new DefaultHandler(), new Metadata(), context);
    }
    String[] halves = lines.split("\r?\n\r?\n", 2);
    if (!mail.hasParts && halves.length > 1) {
      // Tika found no part, as when the multipart boundary never occurs. Take the raw body.
      mail.addBody(decode(halves[1].getBytes(ISO_8859_1), null), false);
    }
    // Tika's own headers lack comments, repeats, and the date as it was written.
    String headers = decode(halves[0].getBytes(ISO_8859_1), null).replaceAll("\r?\n[ \t]+", " ");
    return mail.finish(DecoderUtil.decodeEncodedWords(headers, DecodeMonitor.SILENT));
  }

  /** Cuts a mailbox into its mails. Tika's mailbox parser replaces some bytes of UTF-8. */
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
    hasParts = true;
    String type = Objects.requireNonNullElse(part.get(HttpHeaders.CONTENT_TYPE), "");
    String name = part.get(TikaCoreProperties.RESOURCE_NAME_KEY);
    String encoding = part.get(HttpHeaders.CONTENT_ENCODING);
    if (encoding != null && encoding.matches("(?i).*utf-?7")) {
      damage = "a part is in UTF-7, which cannot be decoded";
    }
    if (name == null && type.startsWith("text/")) {
      String text = decode(bytes.readAllBytes(), encoding);
      addBody(
          type.startsWith("text/html")
              ? new Prose().add(Jsoup.parse(text), Prose::name, element -> null).finish().text()
              : text,
          "alternative".equalsIgnoreCase(part.get(Message.MULTIPART_SUBTYPE)));
    } else {
      attachments.add(
          name != null ? name : type.startsWith("message/") ? "attached.eml" : "attached",
          type.startsWith("text/") && declared(encoding) != null
              ? new ByteArrayInputStream(decode(bytes.readAllBytes(), encoding).getBytes(UTF_8))
              : bytes);
    }
  }

  /**
   * Adds a body. A {@code multipart/alternative} body replaces the previous alternative only if it
   * has all of that alternative's words.
   */
  private void addBody(String text, boolean isAlternative) {
    if (isAlternative
        && lastIsAlternative
        && words(text).containsAll(words(bodies.get(bodies.size() - 1)))) {
      bodies.remove(bodies.size() - 1);
    }
    bodies.add(text);
    lastIsAlternative = isAlternative;
  }

  private static Set<String> words(String text) {
    return Set.copyOf(List.of((" " + text + " ").split("[^\\p{L}\\p{N}]+", -1)));
  }

  /** The declared charset. Null if Java lacks it, or if it is ASCII, which is a mail's default. */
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

  /** The text of an Outlook message, whose body Tika has written. */
  Extracted finish(Metadata metadata, String body) {
    StringBuilder headers = new StringBuilder();
    for (String[] header : OUTLOOK_HEADERS) {
      for (String value : metadata.getValues(header[1])) {
        headers.append(header[0]).append(": ").append(value).append('\n');
      }
    }
    bodies.add(0, body);
    return finish(headers.toString());
  }

  private Extracted finish(String headers) {
    TextBuilder text = new TextBuilder();
    text.verbatim(headers.replace("\r\n", "\n"));
    for (String body : bodies) {
      text.endLine();
      text.newLine();
      text.verbatim(body.replace("\r\n", "\n"));
    }
    text.endLine();
    // No outline, so that a mail's paragraphs are found as in plain text.
    return new Extracted(text.finish().text(), Outline.NONE, damage);
  }
}
