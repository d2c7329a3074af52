package dev.substring.cli.document;

import dev.substring.cli.archive.Members;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Extracted;
import java.io.File;
import java.io.IOException;
import java.util.List;
import javax.xml.parsers.SAXParser;
import org.apache.tika.detect.DefaultDetector;
import org.apache.tika.detect.Detector;
import org.apache.tika.exception.EncryptedDocumentException;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.HttpHeaders;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.microsoft.OfficeParser;
import org.apache.tika.parser.microsoft.OfficeParserConfig;
import org.apache.tika.parser.microsoft.ooxml.OOXMLParser;
import org.apache.tika.parser.odf.OpenDocumentParser;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Reads office documents with Apache Tika: texts, spreadsheets and slides. None of these parsers
 * fetches or runs anything.
 */
final class Office {
  private static final Detector DETECTOR = new DefaultDetector();
  private static final List<Parser> PARSERS =
      List.of(new OOXMLParser(), new OfficeParser(), new OpenDocumentParser());

  private Office() {}

  /**
   * The document's text, or null if no parser supports it. Outlook messages are supported, and may
   * have attachments.
   */
  static @Nullable Extracted read(File file, String name, Members attachments)
      throws IOException, SAXException, TikaException {
    Metadata metadata = new Metadata();
    metadata.set(TikaCoreProperties.RESOURCE_NAME_KEY, name);
    ParseContext context = new ParseContext();
    Prose prose = new Prose();
    context.set(SAXParser.class, new ShownXml.Parser(prose));
    OfficeParserConfig config = new OfficeParserConfig();
    config.setConcatenatePhoneticRuns(false);
    context.set(OfficeParserConfig.class, config);
    try (TikaInputStream in = TikaInputStream.get(file.toPath())) {
      MediaType type = DETECTOR.detect(in, metadata, context);
      metadata.set(HttpHeaders.CONTENT_TYPE, type.toString());
      // Tika gives these types to a container whose content it does not recognize.
      boolean known = !type.getSubtype().matches("x-tika-(ooxml|msoffice)");
      for (Parser parser : PARSERS) {
        if (known && parser.getSupportedTypes(context).contains(type.getBaseType())) {
          boolean isMail = type.getSubtype().equals("vnd.ms-outlook");
          Mail parts = new Mail(isMail ? attachments : null);
          context.set(EmbeddedDocumentExtractor.class, parts);
          ContentHandler handler =
              switch (type.getSubtype()) {
                case "msword" -> new BinaryOffice(prose, /* isWord= */ true);
                case "vnd.ms-excel" -> new BinaryOffice(prose, /* isWord= */ false);
                default -> prose;
              };
          parser.parse(in, handler, metadata, context);
          return isMail ? parts.finish(metadata, prose.finish().text()) : prose.finish();
        }
      }
      return null;
    } catch (EncryptedDocumentException locked) {
      throw new Unsuitable("it is encrypted");
    }
  }
}
