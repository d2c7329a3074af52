package dev.substring.cli.output;

import dev.substring.cli.input.DocumentId;
import dev.substring.cli.system.Console;
import dev.substring.cli.system.Failure;
import dev.substring.cli.system.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts equal entries, and prints them at the end with the most frequent first. */
public final class Counts implements Output {
  /** With {@link #MAX_LENGTH}, the keys take about 200 MB at most. */
  static final int MAX_KEYS = 1_000_000;

  /** The most UTF-16 units in all the keys together. */
  private static final int MAX_LENGTH = 50_000_000;

  private final long limit;
  private final String transitions;
  private final Console console;
  private final Map<String, long[]> counts = new HashMap<>();
  private long length;

  /** Prints at most {@code limit} keys, after the transition table if that was asked for. */
  public Counts(long limit, String transitions, Console console) {
    this.limit = limit;
    this.transitions = transitions;
    this.console = console;
  }

  @Override
  public boolean accept(Found found) {
    for (String key : found.entries()) {
      long[] count = counts.get(key);
      if (count == null) {
        length += key.length();
        if (counts.size() == MAX_KEYS || length > MAX_LENGTH) {
          throw new Failure(
              "--count-by is over its limit of 1,000,000 different keys, of 50 million characters"
                  + " in all; narrow the pattern or the paths, or count a --group");
        }
        count = new long[1];
        counts.put(key, count);
      }
      count[0]++;
    }
    return true;
  }

  @Override
  public boolean finish() {
    List<Map.Entry<String, long[]>> sorted = new ArrayList<>(counts.entrySet());
    sorted.sort(
        (a, b) ->
            a.getValue()[0] != b.getValue()[0]
                ? Long.compare(b.getValue()[0], a.getValue()[0])
                : DocumentId.compare(a.getKey(), b.getKey()));
    console.print(transitions);
    for (int i = 0; i < Math.min(limit, sorted.size()); i++) {
      Map.Entry<String, long[]> entry = sorted.get(i);
      console.print(entry.getValue()[0] + "\t" + Console.oneLine(entry.getKey()) + "\n");
    }
    console.flush();
    if (sorted.size() > limit) {
      console.note(
          "cut after the first "
              + Units.count(limit, "key")
              + " by --limit; there are "
              + sorted.size());
    }
    return !sorted.isEmpty();
  }
}
