package dev.substring.unicode;

/** Which differences between characters a comparison ignores. */
public enum Folding {
  EXACT(false, false),
  CASE(true, false),
  ACCENTS(false, true),
  CASE_AND_ACCENTS(true, true);

  private final boolean ignoresCase;
  private final boolean ignoresAccents;

  Folding(boolean ignoresCase, boolean ignoresAccents) {
    this.ignoresCase = ignoresCase;
    this.ignoresAccents = ignoresAccents;
  }

  public boolean ignoresCase() {
    return ignoresCase;
  }

  /** If so, combining marks are invisible as well: text is matched as if they were not there. */
  public boolean ignoresAccents() {
    return ignoresAccents;
  }

  public Folding withCase() {
    return ignoresAccents ? CASE_AND_ACCENTS : CASE;
  }

  public Folding withoutCase() {
    return ignoresAccents ? ACCENTS : EXACT;
  }

  public Folding withAccents() {
    return ignoresCase ? CASE_AND_ACCENTS : ACCENTS;
  }

  public boolean hides(int codePoint) {
    return ignoresAccents && Unicode.isMark(codePoint);
  }

  /** The one code point that stands for all those that compare equal to this one. */
  public int canonical(int codePoint) {
    int base = ignoresAccents ? Unicode.base(codePoint) : codePoint;
    return ignoresCase ? Unicode.fold(base) : base;
  }

  /** Every visible code point that compares equal to a member of the set. */
  public CodePointSet variants(CodePointSet set) {
    if (!ignoresAccents) {
      return ignoresCase ? Unicode.Cases.TABLE.close(set) : set;
    }
    CodePointSet variants = Unicode.Accents.TABLE.close(withoutMarks(set));
    return ignoresCase
        ? withoutMarks(Unicode.Accents.TABLE.close(Unicode.Cases.TABLE.close(variants)))
        : variants;
  }

  private static CodePointSet withoutMarks(CodePointSet set) {
    if (set.size() > 256) {
      return set.minus(Unicode.MARKS);
    }
    CodePointSet.Builder visible = new CodePointSet.Builder();
    for (int member : set.members()) {
      if (!Unicode.isMark(member)) {
        visible.add(member, member);
      }
    }
    return visible.build();
  }
}
