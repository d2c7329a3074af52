package dev.substring.cli.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.rtfparserkit.rtf.Command;
import com.rtfparserkit.rtf.CommandType;
import dev.substring.cli.document.RtfTokens.Kind;
import dev.substring.cli.system.Unsuitable;
import dev.substring.cli.text.Extracted;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An RTF document: the body, and then notes and margins. Tika's parser loses LibreOffice's
 * footnotes, and glues deleted text into words.
 */
final class Rtf {
  private static final int MAX_DEPTH = 1_000;

  private final TextBuilder body = new TextBuilder();
  private final TextBuilder asides = new TextBuilder();
  private final Deque<Group> outer = new ArrayDeque<>();
  private Group group = new Group();
  private boolean heading;

  /** Bytes of text that are not decoded yet, since a character may have several. */
  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

  private final Map<Integer, Integer> fontPages = new HashMap<>();
  private int documentPage = RtfCodePages.WESTERN;
  private int defaultFont;

  /**
   * How many more tokens to skip: they are the last Unicode character's fallback for old programs.
   */
  private int toSkip;

  /** The state that lasts until a brace group ends. */
  private static final class Group {
    /** Where the group's text goes, or null if it is dropped. */
    @Nullable TextBuilder out;

    /** In a {@code upr} group, where the text of its Unicode version ({@code ud}) goes. */
    @Nullable TextBuilder unicodeOut;

    boolean hidden;
    boolean deleted;
    int font = RtfTokens.NONE;
    int skipAfterUnicode = 1;

    Group copy() {
      Group copy = new Group();
      copy.out = out;
      copy.unicodeOut = unicodeOut;
      copy.hidden = hidden;
      copy.deleted = deleted;
      copy.font = font;
      copy.skipAfterUnicode = skipAfterUnicode;
      return copy;
    }

    @Nullable TextBuilder shown() {
      return hidden || deleted ? null : out;
    }
  }

  private Rtf() {
    group.out = body;
  }

  /**
   * Reads a document. Unbalanced braces lose no text. Bytes after the last brace are not part of
   * the document.
   */
  static Extracted read(byte[] bytes) throws Unsuitable {
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] != '}') {
      end--;
    }
    Rtf rtf = new Rtf();
    rtf.read(new RtfTokens(bytes), end);
    rtf.body.endLine();
    rtf.body.part(0, "");
    rtf.body.verbatim(rtf.asides.finish().text());
    return rtf.body.finish();
  }

  private void read(RtfTokens tokens, int lastBrace) throws Unsuitable {
    boolean first = false;
    boolean starred = false;
    for (Kind kind;
        (!outer.isEmpty() || tokens.position() < Math.max(1, lastBrace))
            && (kind = tokens.next()) != Kind.END; ) {
      if (toSkip > 0 && (kind == Kind.BYTE || (kind == Kind.WORD && spells(tokens.word())))) {
        toSkip--;
        continue;
      }
      toSkip = 0;
      if (kind == Kind.WORD && tokens.word().equals("*")) {
        starred = first;
        continue;
      } else if (kind != Kind.BYTE) {
        decode();
      } else if (group.shown() != null) {
        pending.write(tokens.number());
      }
      switch (kind) {
        case OPEN -> open();
        case CLOSE -> close();
        case WORD -> word(tokens.word(), tokens.number(), starred);
        default -> {}
      }
      first = kind == Kind.OPEN;
      starred = false;
    }
    decode();
  }

  /**
   * Whether a control word can be a Unicode character's fallback. Some writers omit the fallback,
   * so a word that means more than a character is obeyed, not skipped.
   */
  private static boolean spells(String word) {
    return !word.equals("tab") && !character(word).isEmpty();
  }

  private void decode() throws Unsuitable {
    if (pending.size() > 0) {
      String ascii = pending.toString(ISO_8859_1);
      int page = fontPages.getOrDefault(group.font == RtfTokens.NONE ? defaultFont : group.font, 0);
      write(
          ascii.chars().allMatch(c -> c < 0x80)
              ? ascii
              : pending.toString(RtfCodePages.charset(page == 0 ? documentPage : page)));
      pending.reset();
    }
  }

  private void write(String text) {
    TextBuilder out = group.shown();
    if (out != null) {
      out.verbatim(text);
    }
  }

  private void open() throws Unsuitable {
    if (outer.size() == MAX_DEPTH) {
      throw new Unsuitable("it is nested over the limit of " + MAX_DEPTH + " levels");
    }
    outer.push(group);
    group = group.copy();
  }

  private void close() {
    if (!outer.isEmpty()) {
      if (group.out == asides && outer.element().out != asides) {
        asides.endLine();
      }
      group = outer.pop();
    }
  }

  /**
   * Obeys a control word. A star at a group's start lets a program skip the group, but a character
   * style ({@code cs}) has a star too and must not be skipped.
   */
  private void word(String word, int number, boolean starred) {
    Command known = Command.getInstance(word);
    if ((starred && !word.equals("cs"))
        || (known != null && known.getCommandType() == CommandType.Destination)) {
      enter(word);
      return;
    }
    switch (word) {
      case "par", "line", "cell", "nestcell", "sect", "page", "column" -> endLine(word);
      case "u" -> {
        write(
            number > 0xFFFF && Character.isValidCodePoint(number)
                ? Character.toString(number)
                : String.valueOf((char) number));
        toSkip = group.skipAfterUnicode;
      }
      case "uc" -> group.skipAfterUnicode = number;
      case "v" -> group.hidden = number != 0;
      case "deleted" -> group.deleted = number != 0;
      case "plain" -> {
        group.hidden = false;
        group.deleted = false;
        group.font = RtfTokens.NONE;
      }
      case "pard" -> heading &= group.out != body;
      case "outlinelevel" -> heading |= group.out == body && number < 3;
      case "f" -> group.font = number;
      case "deff" -> defaultFont = number;
      case "fcharset" -> fontPages.put(group.font, RtfCodePages.ofFont(number));
      case "cpg" -> fontPages.put(group.font, Math.max(0, number));
      case "ansicpg" -> documentPage = number > 0 ? number : documentPage;
      case "mac" -> documentPage = 10000;
      case "pc" -> documentPage = 437;
      case "pca" -> documentPage = 850;
      default -> {
        if (!character(word).isEmpty()) {
          write(character(word));
        }
      }
    }
  }

  private static String character(String word) {
    return switch (word) {
      case "tab" -> "\t";
      case "~" -> "\u00A0";
      case "_" -> "-";
      case "emdash" -> "—";
      case "endash" -> "–";
      case "emspace" -> "\u2003";
      case "enspace" -> "\u2002";
      case "qmspace" -> "\u2005";
      case "bullet" -> "•";
      case "lquote" -> "‘";
      case "rquote" -> "’";
      case "ldblquote" -> "“";
      case "rdblquote" -> "”";
      case "zwnj" -> "\u200C";
      case "zwj" -> "\u200D";
      default -> "";
    };
  }

  private void enter(String destination) {
    TextBuilder out = group.out;
    group.out =
        switch (destination) {
          case "rtf", "field", "fldrslt", "shp", "shpgrp", "shpinst", "nesttableprops" -> out;
          case "ud" -> out != null ? out : group.unicodeOut;
          case "footnote",
              "annotation",
              "shptxt",
              "header",
              "headerf",
              "headerl",
              "headerr",
              "footer",
              "footerf",
              "footerl",
              "footerr" ->
              out == null ? null : asides;
          default -> null;
        };
    group.unicodeOut = destination.equals("upr") ? out : null;
    // A comment's anchor is hidden text, and the comment is not.
    group.hidden &= group.out == out;
  }

  private void endLine(String word) {
    TextBuilder out = group.shown();
    if (out == null) {
      return;
    } else if (heading && word.equals("par") && out == body) {
      body.partTitledFrom(out.lineStart());
    }
    if (word.equals("sect") || word.equals("page") || word.equals("column")) {
      out.endLine();
    } else {
      out.newLine();
    }
  }
}
