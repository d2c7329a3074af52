package dev.substring;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;

/** Folding by ICU and Lucene's filter, on whole texts: each step again, until nothing changes. */
public final class FoldOracle {
  /** By blocks, where the tables go by ranges and scripts. */
  static final UnicodeSet SILENT =
      new UnicodeSet(
              "[[\\p{M}&[\\p{blk=Diacriticals}\\p{blk=Diacriticals_Ext}\\p{blk=Diacriticals_Sup}"
                  + "\\p{blk=Diacriticals_For_Symbols}\\p{blk=Half_Marks}\\p{VS}\\p{blk=Cyrillic}"
                  + "\\p{blk=Cyrillic_Ext_A}\\p{blk=Cyrillic_Ext_B}\\p{blk=Cyrillic_Ext_D}"
                  + "\\p{blk=Hebrew}\\p{blk=Alphabetic_PF}\\p{blk=Arabic}\\p{blk=Arabic_Ext_A}"
                  + "\\p{blk=Arabic_Ext_B}\\p{blk=Arabic_Ext_C}]-[\\u0338\\u08E2]]\\u0640]")
          .freeze();

  static final UnicodeSet CLINGING =
      new UnicodeSet("[\\p{M}\\u1161-\\u11C2\\u0640\\uFF9E\\uFF9F]").freeze();

  private static final UnicodeSet WIDTHS =
      new UnicodeSet("[[\\u3000\\p{blk=Half_And_Full_Forms}]&\\p{Assigned}]").freeze();
  private static final UnicodeSet LIGATURES = new UnicodeSet("[Ǆ-ǌǱ-ǳﬀ-ﬆ]").freeze();
  private static final UnicodeSet LATIN = new UnicodeSet("[[\\u0080-\\u017F]&\\p{L}]").freeze();

  private FoldOracle() {}

  public static String fold(String text) {
    String folded = Normalizer2.getNFDInstance().normalize(text);
    folded = each(folded, SILENT, c -> "");
    folded = each(folded, WIDTHS, Normalizer2.getNFKCInstance()::getRawDecomposition);
    folded = each(folded, LIGATURES, Normalizer2.getNFKCInstance()::getDecomposition);
    folded = each(folded, LATIN, FoldOracle::ascii);
    folded = folded.replaceAll("[‘’ʼ]", "'").replaceAll("[“”„]", "\"");
    folded = folded.replaceAll("[\u00A0\u2007\u202F]", " ").replaceAll("[\u2010\u2011]", "-");
    folded = Normalizer2.getNFCInstance().normalize(UCharacter.foldCase(folded, true));
    return folded.equals(text) ? text : fold(folded);
  }

  static String ascii(int letter) {
    char[] out = new char[4];
    return new String(
        out, 0, ASCIIFoldingFilter.foldToASCII(Character.toChars(letter), 0, out, 0, 1));
  }

  private static String each(String text, UnicodeSet some, IntFunction<String> change) {
    return text.codePoints()
        .mapToObj(c -> some.contains(c) ? change.apply(c) : Character.toString(c))
        .collect(Collectors.joining());
  }
}
