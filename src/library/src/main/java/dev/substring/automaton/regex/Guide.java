package dev.substring.automaton.regex;

import dev.substring.automaton.Window;
import dev.substring.scan.SkipPlan;
import dev.substring.scan.Skipper;
import dev.substring.scan.WorkMeter;
import dev.substring.syntax.Required;
import dev.substring.unicode.Utf8;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leads a DFA that has too many states to cache, such as that of {@code e.{60}\d{5}}, to the few
 * places where a match may end. Such a DFA thrashes because the pattern's start is common in the
 * text. So the guide skips to the pattern's later parts, and runs a {@link BitNfa} around them.
 */
final class Guide {
  private final BitNfa nfa;
  private final Skipper skipper;
  private final long maxBytes;
  private final WorkMeter work;

  /** Null if the pattern does not suit a {@link BitNfa}. */
  static @Nullable Guide of(RegexProgram program, WorkMeter work) {
    BitNfa nfa = BitNfa.of(program.forward, program.alphabet);
    return nfa == null ? null : new Guide(program, nfa, work);
  }

  private Guide(RegexProgram program, BitNfa nfa, WorkMeter work) {
    this.nfa = nfa;
    this.work = work;
    maxBytes = program.maxBytes();
    List<Required> parts =
        program.required() instanceof Required.AllOf all ? all.parts() : List.of();
    Required later = Required.allOf(parts.subList(Math.min(1, parts.size()), parts.size()));
    // Probes for the ASCII spelling alone can look for a class such as \d as well.
    skipper =
        new Skipper(new SkipPlan(later, program.reach(), true, null, program.tuning.loop()), work);
    reset();
  }

  /** Starts on another stretch of text. */
  void reset() {
    skipper.reset();
  }

  /**
   * An index such that no match that starts at {@code from} or later ends before it, or {@link
   * BitNfa#NONE} if there is no such match.
   */
  int firstEnd(Window window, int from) {
    for (int at = from; ; ) {
      int start = at < skipper.busyUntil() ? at : skipper.skip(window.bytes, at, window.to);
      // This round covers the match starts before `answered`, so no text is read more than twice.
      long answered = Math.max(skipper.busyUntil(), start + maxBytes);
      int limit = (int) Math.min(window.to, answered + maxBytes);
      int end = nfa.firstEnd(window.bytes, start, limit, work);
      if (end != BitNfa.NONE || limit == window.to) {
        return end;
      }
      at = Utf8.align(window.bytes, (int) answered, limit);
    }
  }
}
