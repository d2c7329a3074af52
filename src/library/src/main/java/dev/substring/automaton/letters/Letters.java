package dev.substring.automaton.letters;

import dev.substring.automaton.Window;
import dev.substring.scan.WorkMeter;
import dev.substring.unicode.Folded;
import dev.substring.unicode.Joins;
import dev.substring.unicode.Traits;
import dev.substring.unicode.Utf8;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a window as {@link LetterRules letters}, on demand, and keeps the latest in a ring. They
 * are numbered from 0 since the last {@link #restart}. All the letters from one ligature, or from
 * one cluster that composing changes or folding reads, have the start and end of that whole
 * ligature or cluster. A terminator is the letter {@link Utf8#EDGE}.
 */
public final class Letters {
  /** The most code points that are composed together, as in Unicode's stream-safe text. */
  private static final int MAX_CLUSTER = 32;

  /** Composing can make three code points of one, and a caller may look one letter ahead. */
  private static final int MAX_READ_AHEAD = 3 * MAX_CLUSTER + 2;

  /** How much of a gap has been read, for telling a broken word from two words. */
  private enum Break {
    BETWEEN,
    AFTER_SOFT_HYPHEN,
    AFTER_HYPHEN,
    AFTER_CR,
    INDENTATION,
    NONE;

    /** {@code c} is a gap's code point, or one that is {@code ignored}. */
    Break next(int c, boolean ignored) {
      boolean afterLineEnd = this == AFTER_CR || this == INDENTATION;
      if (this == NONE) {
        return NONE;
      } else if (Joins.isLineEnd(c)) {
        boolean expected =
            this == AFTER_HYPHEN || this == AFTER_SOFT_HYPHEN || (this == AFTER_CR && c == '\n');
        return !expected ? NONE : c == '\r' ? AFTER_CR : INDENTATION;
      } else if (this == AFTER_HYPHEN) {
        return NONE;
      } else if (Joins.isHyphen(c)) {
        return ignored ? AFTER_SOFT_HYPHEN : AFTER_HYPHEN;
      }
      return ignored ? BETWEEN : afterLineEnd && Joins.isSpace(c) ? INDENTATION : NONE;
    }
  }

  private final LetterRules rules;
  private final Window window;
  private final WorkMeter work;
  private final int specialTraits;
  private final int hiddenTraits;
  private final int mask;
  private final int[] letters;
  private final int[] starts;
  private final int[] ends;
  private final StringBuilder cluster = new StringBuilder();
  private int count;
  private int at;

  /** A reader that keeps at least the last {@code kept} letters that were asked for. */
  Letters(LetterRules rules, Window window, int kept, WorkMeter work) {
    this.rules = rules;
    this.window = window;
    this.work = work;
    specialTraits = rules.specialTraits();
    hiddenTraits = rules.hiddenTraits();
    mask = Integer.highestOneBit(kept + MAX_READ_AHEAD) * 2 - 1;
    letters = new int[mask + 1];
    starts = new int[mask + 1];
    ends = new int[mask + 1];
  }

  /** Starts again at an index into the window's array. */
  public void restart(int from) {
    at = from;
    count = 0;
  }

  /** Whether the window has a letter with this number, which is at most one past those read. */
  public boolean has(int number) {
    while (number >= count) {
      if (at >= window.to) {
        return false;
      }
      read();
    }
    return true;
  }

  public int get(int number) {
    return letters[number & mask];
  }

  public int start(int number) {
    return starts[number & mask];
  }

  public int end(int number) {
    return ends[number & mask];
  }

  /** Whether a letter has the same start and end as the one before it. */
  public boolean continues(int number) {
    return number > 0 && number < count && start(number) == start(number - 1);
  }

  private void read() {
    int from = at;
    byte[] bytes = window.bytes;
    int c = Utf8.codePointAt(bytes, from);
    int traits = Traits.of(c) & specialTraits;
    at += Utf8.length(bytes[from]);
    if (rules.folds() && c != Utf8.EDGE && !isInGap(traits)) {
      readFolded(c, from);
    } else if (traits == 0
        && (at == window.to
            || bytes[at] >= 0
            || !rules.composes()
            || !hasAt(Traits.MARK | Traits.JAMO))) {
      add(c, from, at);
    } else if (c == Utf8.EDGE) {
      add(c, from, at);
    } else if (isInGap(traits)) {
      at = from;
      readGap();
    } else {
      readCluster(c, from, traits);
    }
  }

  private boolean isInGap(int traits) {
    return (traits & (Traits.GAP | Traits.FOLDS_TO_GAP | Traits.IGNORABLE | hiddenTraits)) != 0;
  }

  /**
   * Reads a code point and the {@link Traits#CLINGING clinging} code points after it, and adds
   * their folded letters.
   */
  private void readFolded(int c, int from) {
    int letter = Folded.letter(c);
    if (letter != Folded.NOT_ONE
        && (at == window.to || window.bytes[at] >= 0 || !hasAt(Traits.CLINGING))) {
      add(letter, from, at);
      return;
    }
    cluster.setLength(0);
    cluster.appendCodePoint(c);
    for (int kept = 1; hasAt(Traits.CLINGING); at += Utf8.length(window.bytes[at])) {
      if (!hasAt(hiddenTraits)) {
        if (kept++ == MAX_CLUSTER || hasAt(specialTraits & Traits.IGNORABLE)) {
          break;
        }
        cluster.appendCodePoint(Utf8.codePointAt(window.bytes, at));
      }
      work.spend(16);
    }
    addVisible(Folded.text(cluster.toString()), from);
  }

  private boolean hasAt(int traits) {
    return at < window.to && Traits.has(Utf8.codePointAt(window.bytes, at), traits);
  }

  /** Reads a code point that may be a ligature, or may compose with the code points after it. */
  private void readCluster(int c, int from, int traits) {
    String composed = null;
    if ((traits & (Traits.LIGATURE | Traits.MARK | Traits.JAMO)) == 0) {
      int first = at;
      int composing = (Traits.MARK | Traits.JAMO) & ~hiddenTraits;
      for (int i = 1;
          i < MAX_CLUSTER && hasAt(composing) && !hasAt(specialTraits & Traits.IGNORABLE);
          i++) {
        at += Utf8.length(window.bytes[at]);
      }
      composed = at > first || traits != 0 ? composed(from, at) : null;
      at = composed == null ? first : at;
    }
    while (hasAt(hiddenTraits)) {
      at += Utf8.length(window.bytes[at]);
      work.spend(1);
    }
    String text = (traits & Traits.LIGATURE) != 0 ? Joins.letters(c) : composed;
    if (text == null) {
      add(c, from, at);
      return;
    }
    addVisible(text, from);
  }

  private void addVisible(String text, int from) {
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      if (!Traits.has(text.codePointAt(i), hiddenTraits)) {
        add(text.codePointAt(i), from, at);
      }
    }
  }

  /** Null if the text is composed already. */
  private @Nullable String composed(int from, int to) {
    StringBuilder text = new StringBuilder();
    Utf8.decode(window.bytes, from, to, text);
    work.spend(16 * text.length());
    String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
    return composed.contentEquals(text) ? null : composed;
  }

  /**
   * Reads a run of gap and ignored code points as one letter. A run of ignored code points alone
   * gives no letter.
   */
  private void readGap() {
    int ignoredTraits = (specialTraits & Traits.IGNORABLE) | hiddenTraits;
    int start = -1;
    int end = -1;
    Break state = Break.BETWEEN;
    while (at < window.to) {
      int c = Utf8.codePointAt(window.bytes, at);
      if (!Traits.has(c, ignoredTraits | (specialTraits & (Traits.GAP | Traits.FOLDS_TO_GAP)))) {
        break;
      }
      boolean ignored = Traits.has(c, ignoredTraits);
      boolean inGap = !ignored || (end == at && Traits.has(c, hiddenTraits));
      start = start < 0 && inGap ? at : start;
      at += Utf8.length(window.bytes[at]);
      end = inGap ? at : end;
      state = state.next(c, ignored);
      work.spend(1);
    }
    if (start >= 0) {
      boolean hyphenated = state != Break.NONE && state != Break.AFTER_HYPHEN;
      add(
          hyphenated || wrapsUnspaced(start, end) ? LetterRules.BREAK : LetterRules.GAP,
          start,
          end);
    }
  }

  /** Whether a gap is just one line end, between two Chinese or Japanese characters. */
  private boolean wrapsUnspaced(int start, int end) {
    byte[] bytes = window.bytes;
    return (end - start == 1
            ? Joins.isLineEnd(bytes[start])
            : end - start == 2 && bytes[start] == '\r' && bytes[start + 1] == '\n')
        && count > 0
        && Traits.has(get(count - 1), Traits.UNSPACED)
        && hasAt(Traits.UNSPACED)
        // Grams pass over marks, and so would not see that such a line goes on.
        && !(rules.folds() && (Traits.has(get(count - 1), Traits.MARK) || hasAt(Traits.CLINGING)));
  }

  private void add(int letter, int start, int end) {
    int slot = count++ & mask;
    letters[slot] = letter;
    starts[slot] = start;
    ends[slot] = end;
  }
}
