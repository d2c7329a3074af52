package dev.substring.cli.document;

import dev.substring.cli.system.Unsuitable;
import java.nio.charset.Charset;
import java.util.Map;

/** The numbers by which RTF names encodings. */
final class RtfCodePages {
  static final int WESTERN = 1252;

  /** The code pages that Java does not know by number. */
  private static final Map<Integer, String> NAMES =
      Map.ofEntries(
          Map.entry(1361, "x-Johab"),
          Map.entry(10000, "x-MacRoman"),
          Map.entry(10001, "Shift_JIS"),
          Map.entry(10002, "Big5"),
          Map.entry(10003, "EUC-KR"),
          Map.entry(10004, "x-MacArabic"),
          Map.entry(10005, "x-MacHebrew"),
          Map.entry(10006, "x-MacGreek"),
          Map.entry(10007, "x-MacCyrillic"),
          Map.entry(10008, "GB2312"),
          Map.entry(10010, "x-MacRomania"),
          Map.entry(10017, "x-MacUkraine"),
          Map.entry(10021, "x-MacThai"),
          Map.entry(10029, "x-MacCentralEurope"),
          Map.entry(10079, "x-MacIceland"),
          Map.entry(10081, "x-MacTurkish"),
          Map.entry(10082, "x-MacCroatian"),
          Map.entry(20866, "KOI8-R"),
          Map.entry(65001, "UTF-8"));

  private RtfCodePages() {}

  /** The code page of a font's character set, or 0 if it is the document's. */
  static int ofFont(int characterSet) {
    return switch (characterSet) {
      case 0, 2 -> WESTERN;
      case 77 -> 10000;
      case 78 -> 10001;
      case 79 -> 10003;
      case 80 -> 10008;
      case 81 -> 10002;
      case 83 -> 10005;
      case 84 -> 10004;
      case 85 -> 10006;
      case 86 -> 10081;
      case 87 -> 10021;
      case 88 -> 10029;
      case 89 -> 10007;
      case 128 -> 932;
      case 129 -> 949;
      case 130 -> 1361;
      case 134 -> 936;
      case 136 -> 950;
      case 161 -> 1253;
      case 162 -> 1254;
      case 163 -> 1258;
      case 177 -> 1255;
      case 178 -> 1256;
      case 186 -> 1257;
      case 204 -> 1251;
      case 222 -> 874;
      case 238 -> 1250;
      case 254 -> 437;
      case 255 -> 850;
      default -> 0;
    };
  }

  static Charset charset(int page) throws Unsuitable {
    String name = NAMES.getOrDefault(page, "windows-" + page);
    if (page > 28590 && page < 28606) {
      name = "ISO-8859-" + (page - 28590);
    } else if (page < 1000 && !Charset.isSupported(name)) {
      name = "IBM" + page;
    }
    if (!Charset.isSupported(name)) {
      throw new Unsuitable("its text is in an unknown code page, " + page);
    }
    return Charset.forName(name);
  }
}
