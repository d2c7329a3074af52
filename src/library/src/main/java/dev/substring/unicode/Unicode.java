package dev.substring.unicode;

/**
 * Character properties from the pinned tables. {@link Character} is never asked: JDKs disagree, and
 * an index must give the same matches on all of them.
 */
public final class Unicode {
  /** Combining marks: the general category M. */
  public static final CodePointSet MARKS = new CodePointSet(PackedInts.unpack(CoreTables.MARK));

  /** Word characters, as {@code \w} has them in UTS #18. */
  public static final CodePointSet WORD = new CodePointSet(PackedInts.unpack(CoreTables.WORD));

  public static final CodePointSet ASCII_WORD = CodePointSet.ranges("09AZ__az");

  private static final int FIRST_MARK = 0x300;

  /** Holders, so that a search for plain ASCII unpacks neither table. */
  static final class Cases {
    static final Equivalence TABLE = new Equivalence(CoreTables.FOLD);

    private Cases() {}
  }

  static final class Accents {
    static final Equivalence TABLE = new Equivalence(CoreTables.BASE);

    private Accents() {}
  }

  private Unicode() {}

  public static boolean isMark(int codePoint) {
    return codePoint >= FIRST_MARK && MARKS.contains(codePoint);
  }

  /** Simple case folding. */
  public static int fold(int codePoint) {
    if (codePoint < 0x80) {
      return codePoint >= 'A' && codePoint <= 'Z' ? codePoint + 32 : codePoint;
    }
    return Cases.TABLE.representative(codePoint);
  }

  /** What is left of a character when it is decomposed and its marks are dropped. */
  public static int base(int codePoint) {
    return codePoint < 0xC0 ? codePoint : Accents.TABLE.representative(codePoint);
  }

  /** What is the same for all of a character's cases and accents. */
  public static int key(int codePoint) {
    return fold(base(codePoint));
  }

  /** The lowest other character that folds to this one and is no mark, or -1. */
  public static int capital(int folded) {
    if (folded < 0x80) {
      return folded >= 'a' && folded <= 'z' ? folded - 32 : -1;
    }
    for (int other : Cases.TABLE.representedBy(folded)) {
      if (!isMark(other)) {
        return other;
      }
    }
    return -1;
  }
}
