package dev.substring.unicode;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;

/** Writes {@link CoreTables} and {@link PropertyTables} from ICU4J. See docs/development.md. */
public final class TableGenerator {
  static final Path FOLDER = Path.of("src/library/src/main/java/dev/substring/unicode");

  private static final UnicodeSet MARKS = new UnicodeSet("[\\p{M}]").freeze();

  /**
   * The marks of no one script and those of Cyrillic, Hebrew and Arabic; and the tatweel. The
   * stroke that turns = into ≠ is no accent.
   */
  private static final UnicodeSet SILENT =
      new UnicodeSet(
              "[[\\p{M}&[\\u0300-\\u06FF\\u1AB0-\\u1AFF\\u1DC0-\\u1DFF\\u20D0-\\u20FF\\uFE20-\\uFE2F"
                  + "\\p{Variation_Selector}\\p{sc=Cyrl}\\p{sc=Hebr}\\p{sc=Arab}]-[\\u0338]]\\u0640]")
          .freeze();

  private static final UnicodeSet WIDTHS_AND_LIGATURES =
      new UnicodeSet("[\\p{dt=Wide}\\p{dt=Narrow}\\u01C4-\\u01CC\\u01F1-\\u01F3\\uFB00-\\uFB06]")
          .freeze();

  private static final List<String> BINARY_PROPERTIES =
      List.of(
          ("Alphabetic ASCII_Hex_Digit Bidi_Control Case_Ignorable Cased Dash"
                  + " Default_Ignorable_Code_Point Diacritic Emoji Emoji_Component Emoji_Modifier"
                  + " Emoji_Modifier_Base Emoji_Presentation Extended_Pictographic Grapheme_Base"
                  + " Grapheme_Extend Hex_Digit ID_Continue ID_Start Ideographic Join_Control"
                  + " Lowercase Math Noncharacter_Code_Point Pattern_Syntax Pattern_White_Space"
                  + " Quotation_Mark Regional_Indicator Sentence_Terminal Terminal_Punctuation"
                  + " Unified_Ideograph Uppercase Variation_Selector White_Space XID_Continue"
                  + " XID_Start")
              .split(" ", -1));

  private TableGenerator() {}

  public static void main(String[] args) throws IOException {
    Files.writeString(FOLDER.resolve("CoreTables.java"), coreTables());
    Files.writeString(FOLDER.resolve("PropertyTables.java"), propertyTables());
  }

  static String coreTables() {
    UnicodeSet word = new UnicodeSet("[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}]");
    return source(
        "CoreTables",
        constant("FOLD", mapping(c -> UCharacter.foldCase(c, true)))
            + constant("BASE", mapping(TableGenerator::base))
            + constant("MARK", ranges(MARKS))
            + constant("WORD", ranges(word))
            + constant("SILENT", ranges(SILENT))
            + constant("SPELLING", spellings()));
  }

  static String propertyTables() {
    StringBuilder categories = new StringBuilder();
    int mask = UProperty.GENERAL_CATEGORY_MASK;
    String all =
        "C Cc Cf Cn Co Cs L LC Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps"
            + " S Sc Sk Sm So Z Zl Zp Zs";
    for (String name : all.split(" ", -1)) {
      int value = UCharacter.getPropertyValueEnum(mask, name);
      categories.append(entry(n -> UCharacter.getPropertyValueName(mask, value, n), mask, value));
    }
    StringBuilder scripts = new StringBuilder();
    StringBuilder extensions = new StringBuilder();
    for (int i = 0; i <= UCharacter.getIntPropertyMaxValue(UProperty.SCRIPT); i++) {
      int script = i;
      IntFunction<String> names = n -> UCharacter.getPropertyValueName(UProperty.SCRIPT, script, n);
      scripts.append(entry(names, UProperty.SCRIPT, script));
      extensions.append(entry(names, UProperty.SCRIPT_EXTENSIONS, script));
    }
    StringBuilder binary = new StringBuilder();
    for (String name : BINARY_PROPERTIES) {
      int property = UCharacter.getPropertyEnum(name);
      binary.append(entry(n -> UCharacter.getPropertyName(property, n), property, 1));
    }
    return source(
        "PropertyTables",
        constant("CATEGORIES", categories + " ")
            + constant("SCRIPTS", scripts + " ")
            + constant("SCRIPT_EXTENSIONS", extensions + " ")
            + constant("BINARY", binary + " "));
  }

  /** The first code point of the canonical decomposition, when only marks follow it. */
  private static int base(int c) {
    int[] parts =
        Normalizer2.getNFDInstance().normalize(Character.toString(c)).codePoints().toArray();
    for (int i = 1; i < parts.length; i++) {
      if (!MARKS.contains(parts[i])) {
        return c;
      }
    }
    return MARKS.contains(c) ? c : parts[0];
  }

  /** Each code point that is not spelled with its key, the number of its letters, and those. */
  private static String spellings() {
    List<Integer> numbers = new ArrayList<>();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      int[] letters = Normalizer2.getNFCInstance().normalize(spelled(c)).codePoints().toArray();
      if (letters.length > 1
          || (letters.length == 1 && letters[0] != UCharacter.foldCase(base(c), true))) {
        numbers.add(c);
        numbers.add(letters.length);
        IntStream.of(letters).forEach(numbers::add);
      }
    }
    return pack(numbers);
  }

  /** Accents go first, so that the iota under a Greek letter is one. */
  private static String spelled(int c) {
    String text = Character.toString(c);
    String next = Normalizer2.getNFDInstance().normalize(text);
    if (SILENT.contains(c)) {
      return "";
    } else if (next.equals(text) && WIDTHS_AND_LIGATURES.contains(c)) {
      next = Normalizer2.getNFKCInstance().getRawDecomposition(c);
    } else if (next.equals(text) && c >= 0xC0 && c < 0x180 && UCharacter.isLetter(c)) {
      char[] ascii = new char[4];
      next =
          new String(ascii, 0, ASCIIFoldingFilter.foldToASCII(text.toCharArray(), 0, ascii, 0, 1));
    } else if (next.equals(text)) {
      next = UCharacter.foldCase(text, true);
    }
    return next.equals(text)
        ? text
        : next.codePoints().mapToObj(TableGenerator::spelled).collect(Collectors.joining());
  }

  private static String entry(IntFunction<String> nameChoices, int property, int value) {
    UnicodeSet set = new UnicodeSet().applyIntPropertyValue(property, value);
    if (set.isEmpty()) {
      return "";
    }
    Set<String> names = new LinkedHashSet<>();
    for (int choice = 0; choice < 4; choice++) {
      try {
        String name = nameChoices.apply(choice);
        if (name != null) {
          names.add(UnicodeProperties.loose(name));
        }
      } catch (IllegalArgumentException noMoreAliases) {
        break;
      }
    }
    return " ," + String.join(",", names) + ",#" + ranges(set);
  }

  private static String ranges(UnicodeSet set) {
    List<Integer> bounds = new ArrayList<>();
    for (int i = 0; i < set.getRangeCount(); i++) {
      bounds.add(set.getRangeStart(i));
      bounds.add(set.getRangeEnd(i) + 1);
    }
    return pack(bounds);
  }

  /** All the sources, then all their targets. */
  private static String mapping(IntUnaryOperator function) {
    List<Integer> sources = new ArrayList<>();
    List<Integer> targets = new ArrayList<>();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      if (function.applyAsInt(c) != c) {
        sources.add(c);
        targets.add(function.applyAsInt(c));
      }
    }
    sources.addAll(targets);
    return pack(sources);
  }

  /** The inverse of {@link PackedInts#unpack}. */
  private static String pack(List<Integer> numbers) {
    StringBuilder out = new StringBuilder();
    int previous = 0;
    for (int number : numbers) {
      int delta = number - previous;
      previous = number;
      int rest = (delta << 1) ^ (delta >> 31);
      for (; rest >= 32; rest >>>= 5) {
        out.append((char) (PackedInts.MORE + (rest & 31)));
      }
      out.append((char) (PackedInts.LAST + rest));
    }
    return out.toString();
  }

  private static String constant(String name, String text) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < text.length(); i += 84) {
      lines.add('"' + text.substring(i, Math.min(text.length(), i + 84)) + '"');
    }
    return "  static final String %s =\n      %s;\n\n"
        .formatted(name, String.join("\n          + ", lines));
  }

  private static String source(String name, String constants) {
    return """
        package dev.substring.unicode;

        /** Unicode %s, as {@link PackedInts}. Written by {@code TableGenerator}: do not edit. */
        final class %s {
        %s  private %s() {}
        }
        """
        .formatted(UCharacter.getUnicodeVersion().getMajor() + ".0", name, constants, name);
  }
}
