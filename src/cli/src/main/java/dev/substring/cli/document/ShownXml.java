package dev.substring.cli.document;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.parsers.SAXParser;
import org.apache.tika.exception.TikaException;
import org.apache.tika.utils.XMLReaderUtils;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Gives Tika the XML of an office document as a reader sees it. Without this filter, Tika gives
 * hidden and deleted text, joins a text box to the word before it, and gives a repeated cell once.
 * It also knows a heading only by its style's name.
 */
final class ShownXml extends XMLFilterImpl {
  /** Elements whose text is deleted, duplicated, or would come between adjacent words. */
  private static final Set<String> UNSEEN =
      Set.of(
          "tracked-changes",
          "hidden-text",
          "note-citation",
          "sheet-name",
          "ruby-text",
          "rt",
          "Fallback");

  /** Excel's elements for a page's margins. */
  private static final Set<String> MARGINS =
      Set.of("oddHeader", "oddFooter", "evenHeader", "evenFooter", "firstHeader", "firstFooter");

  private interface Event {
    void send() throws SAXException;
  }

  /**
   * An open element whose events are held back.
   *
   * @param times how often it is to be sent, if it has text
   */
  private record Held(int depth, int times, long textsBefore, List<Event> events) {}

  private final Deque<Held> held = new ArrayDeque<>();
  private final List<Event> textBoxes = new ArrayList<>();
  private final Prose prose;
  private final Set<String> headingStyles;
  private final Set<String> hiddenStyles = new HashSet<>();
  private final StringBuilder margin = new StringBuilder();
  private String style = "";
  private int depth;
  private int paragraphDepth;
  private long texts;
  private boolean isInMargin;

  /** The depth of the element that is being left out, or 0. */
  private int unseenDepth;

  /** Whether the open run of Word's text is hidden. */
  private boolean isRunHidden;

  private ShownXml(XMLReader parent, Prose prose, Set<String> headingStyles) {
    super(parent);
    this.prose = prose;
    this.headingStyles = headingStyles;
  }

  @Override
  public void startElement(String uri, String name, String qualified, Attributes given)
      throws SAXException {
    depth++;
    if (unseenDepth > 0) {
      return;
    } else if (UNSEEN.contains(name)
        || (isRunHidden && name.matches("t|tab|br|cr"))
        || (name.equals("span") && hiddenStyles.contains(value(given, "style-name")))) {
      unseenDepth = depth;
      return;
    }
    switch (name) {
      case "r" -> isRunHidden = false;
      case "vanish" -> isRunHidden = !value(given, "val").matches("0|false|off");
      case "p" -> paragraphDepth = depth;
      case "pStyle" -> noteHeading(headingStyles.contains(value(given, "val")));
      case "outlineLvl" -> noteHeading(value(given, "val").matches("[012]"));
      case "style" -> style = value(given, "name") + value(given, "styleId");
      case "text-properties" -> {
        if (value(given, "display").equals("none")) {
          hiddenStyles.add(style);
        }
      }
      case "txbxContent" -> held.push(new Held(depth, 1, texts, new ArrayList<>()));
      case "table-row" -> holdIfRepeated(value(given, "number-rows-repeated"));
      case "table-cell" -> holdIfRepeated(value(given, "number-columns-repeated"));
      default -> isInMargin = MARGINS.contains(name);
    }
    Attributes attributes = held.isEmpty() ? given : new AttributesImpl(given);
    emit(() -> super.startElement(uri, name, qualified, attributes));
  }

  /** Handles a heading property, which belongs either to a Word paragraph or to a style. */
  private void noteHeading(boolean isHeading) throws SAXException {
    if (isHeading && paragraphDepth > 0 && depth == paragraphDepth + 2) {
      emit(prose::headingFollows);
    } else if (isHeading && !style.isEmpty()) {
      headingStyles.add(style);
    }
  }

  private void holdIfRepeated(String times) {
    if (!times.isEmpty()) {
      held.push(new Held(depth, Integer.parseInt(times), texts, new ArrayList<>()));
    }
  }

  private static String value(Attributes attributes, String name) {
    for (int i = 0; i < attributes.getLength(); i++) {
      if (attributes.getLocalName(i).equals(name)) {
        return attributes.getValue(i);
      }
    }
    return "";
  }

  @Override
  public void characters(char[] text, int start, int length) throws SAXException {
    if (isInMargin) {
      margin.append(text, start, length);
    } else if (unseenDepth == 0) {
      texts += new String(text, start, length).isBlank() ? 0 : 1;
      char[] copy = Arrays.copyOfRange(text, start, start + length);
      emit(() -> super.characters(copy, 0, length));
    }
  }

  @Override
  public void endElement(String uri, String name, String qualified) throws SAXException {
    int own = depth--;
    if (unseenDepth > 0) {
      unseenDepth = own == unseenDepth ? 0 : unseenDepth;
      return;
    } else if (isInMargin) {
      isInMargin = false;
      char[] words = BinaryOffice.withoutCodes(margin).toCharArray();
      margin.setLength(0);
      characters(words, 0, words.length);
    }
    emit(() -> super.endElement(uri, name, qualified));
    if (!held.isEmpty() && held.element().depth() == own) {
      release(held.pop(), name.equals("txbxContent"));
    } else if (held.isEmpty() && name.equals("p")) {
      send(textBoxes, 1);
      textBoxes.clear();
    }
  }

  /** Sends a held element's events. A text box is deferred to the end of its paragraph. */
  private void release(Held element, boolean isTextBox) throws SAXException {
    int times = texts > element.textsBefore() ? element.times() : 1;
    Event whole = () -> send(element.events(), times);
    if (isTextBox) {
      textBoxes.add(whole);
    } else {
      emit(whole);
    }
  }

  private void send(List<Event> events, int times) throws SAXException {
    for (int i = 0; i < times; i++) {
      prose.body.check();
      for (Event event : events) {
        event.send();
      }
    }
  }

  private void emit(Event event) throws SAXException {
    if (held.isEmpty()) {
      event.send();
    } else {
      held.element().events().add(event);
    }
  }

  /**
   * Wraps Tika's own XML parser, which fetches nothing, in a new {@link ShownXml} for each XML
   * file.
   */
  static final class Parser extends SAXParser {
    private final Prose prose;
    private final Set<String> headingStyles = new HashSet<>();

    Parser(Prose prose) {
      this.prose = prose;
    }

    @Override
    public XMLReader getXMLReader() throws SAXException {
      try {
        return new ShownXml(XMLReaderUtils.getSAXParser().getXMLReader(), prose, headingStyles);
      } catch (TikaException unavailable) {
        throw new SAXException(unavailable);
      }
    }

    @Override
    @SuppressWarnings("deprecation") // The type is SAX 1's, which nothing here uses.
    public org.xml.sax.Parser getParser() throws SAXException {
      throw new SAXException("SAX 1");
    }

    @Override
    public boolean isNamespaceAware() {
      return true;
    }

    @Override
    public boolean isValidating() {
      return false;
    }

    @Override
    public void setProperty(String name, Object value) throws SAXNotRecognizedException {
      throw new SAXNotRecognizedException(name);
    }

    @Override
    public Object getProperty(String name) throws SAXNotRecognizedException {
      throw new SAXNotRecognizedException(name);
    }
  }
}
