package dev.substring.automaton;

import dev.substring.scan.SkipPlan;
import dev.substring.scan.Skipper;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Reach;
import dev.substring.unicode.Utf8;

/** Runs an automaton over one window after another. It holds one thread's scratch memory. */
public abstract class Matcher {
  /** The text to search. Call {@link #restart} after changing it. */
  public final Window window = new Window();

  protected final Skipper skipper;
  protected final Reach reach;
  protected final WorkMeter work;

  protected int start;
  protected int end;
  protected int pattern;
  protected int typos;

  protected Matcher(SkipPlan skipPlan, Reach reach, WorkMeter work) {
    this.skipper = new Skipper(skipPlan, work);
    this.reach = reach;
    this.work = work;
  }

  public abstract void restart();

  /** Moves to the window's next match. */
  public abstract boolean next();

  /** Whether the window has a match. Cheaper than {@link #next}, and sets only the {@link #end}. */
  public abstract boolean any();

  /** The match's start, as an index into the window's array. */
  public final int start() {
    return start;
  }

  public final int end() {
    return end;
  }

  public final int pattern() {
    return pattern;
  }

  public final int typos() {
    return typos;
  }

  /** The last code point before an index in the window that is not a hidden mark. */
  protected final int visibleBefore(int at) {
    while (at > window.from) {
      at = Utf8.previous(window.bytes, at);
      int codePoint = Utf8.codePointAt(window.bytes, at);
      if (!reach.hides(codePoint)) {
        return codePoint;
      }
    }
    return window.before;
  }

  /** Where a loop that starts here stops to report its work. */
  protected final int sliceEnd(int at) {
    return window.to - at > WorkMeter.SLICE ? at + WorkMeter.SLICE : window.to;
  }
}
