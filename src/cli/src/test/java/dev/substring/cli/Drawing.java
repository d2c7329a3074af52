package dev.substring.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * A PDF written operator by operator, in one font of 10 points. A letter is half an em wide, an
 * ideograph a whole one, and a mark has no width.
 */
final class Drawing {
  private static final int FIRST_CODE = 128;

  /** The characters beyond ASCII, by their codes. */
  private final List<Integer> characters = new ArrayList<>();

  private final List<String> contents = new ArrayList<>();
  private final List<String> entries = new ArrayList<>();

  /** Adds a page. Its text starts at the upper left, and a quote starts a line. */
  Drawing page(String operators) {
    return page(operators, "");
  }

  /** With more entries for the page's dictionary. */
  Drawing page(String operators, String more) {
    StringBuilder coded = new StringBuilder();
    operators.codePoints().forEach(c -> coded.append((char) code(c)));
    contents.add("BT /F 10 Tf 12 TL 1 0 0 1 100 700 Tm " + coded + " ET");
    entries.add(more);
    return this;
  }

  private int code(int c) {
    if (c >= FIRST_CODE && !characters.contains(c)) {
      characters.add(c);
    }
    return c < FIRST_CODE ? c : FIRST_CODE + characters.indexOf(c);
  }

  byte[] bytes() {
    StringBuilder widths = new StringBuilder("500 ".repeat(FIRST_CODE));
    StringBuilder map = new StringBuilder("1 begincodespacerange <00> <FF> endcodespacerange ");
    map.append("1 beginbfrange <20> <7E> <0020> endbfrange ");
    for (int c : characters) {
      boolean mark = Character.getType(c) == Character.NON_SPACING_MARK;
      widths.append(mark ? "0 " : c >= 0x2E80 && c < 0xA000 ? "1000 " : "500 ");
      String hex = HexFormat.of().formatHex(Character.toString(c).getBytes(UTF_16BE));
      map.append("1 beginbfchar <%02x> <%s> endbfchar ".formatted(code(c), hex));
    }
    List<String> objects = new ArrayList<>(List.of("<< /Type /Catalog /Pages 2 0 R >>", ""));
    objects.add(
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /ToUnicode 4 0 R /FirstChar 0"
            + (" /LastChar "
                + (FIRST_CODE + characters.size() - 1)
                + " /Widths ["
                + widths
                + "] >>"));
    objects.add(stream(map.toString()));
    StringBuilder kids = new StringBuilder();
    for (int i = 0; i < contents.size(); i++) {
      objects.add(stream(contents.get(i)));
      objects.add(
          "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 800 800] /Resources << /Font << /F 3 0 R >> >>"
              + (" /Contents " + objects.size() + " 0 R " + entries.get(i) + " >>"));
      kids.append(objects.size()).append(" 0 R ");
    }
    objects.set(1, "<< /Type /Pages /Count " + contents.size() + " /Kids [" + kids + "] >>");
    return file(objects);
  }

  private static String stream(String content) {
    return "<< /Length " + content.length() + " >>\nstream\n" + content + "\nendstream";
  }

  private static byte[] file(List<String> objects) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes("%PDF-1.7\n".getBytes(ISO_8859_1));
    int size = objects.size() + 1;
    StringBuilder end = new StringBuilder("xref\n0 " + size + "\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      end.append(Long.toString(10_000_000_000L + out.size()), 1, 11).append(" 00000 n \n");
      out.writeBytes(((i + 1) + " 0 obj\n" + objects.get(i) + "\nendobj\n").getBytes(ISO_8859_1));
    }
    end.append(
        "trailer << /Root 1 0 R /Size " + size + " >>\nstartxref\n" + out.size() + "\n%%EOF\n");
    out.writeBytes(end.toString().getBytes(ISO_8859_1));
    return out.toByteArray();
  }
}
