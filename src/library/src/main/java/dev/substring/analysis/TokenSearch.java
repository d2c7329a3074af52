package dev.substring.analysis;

import dev.substring.combine.Programs;
import dev.substring.scan.WorkMeter;
import dev.substring.text.Finder;
import dev.substring.text.TextBuffer;
import java.io.IOException;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.IntsRefBuilder;

/** Runs a pattern over one token after another. */
public final class TokenSearch {
  private final Finder search;
  private final TextBuffer text = new TextBuffer();
  private final IntsRefBuilder found = new IntsRefBuilder();

  public TokenSearch(Programs pattern) {
    search = pattern.finder(new WorkMeter());
  }

  private Finder start(CharSequence token) {
    text.clear();
    text.add(token);
    return search.restart(text);
  }

  /** Whether there is a match, even an empty one. */
  public boolean any(CharSequence token) throws IOException {
    return start(token).any();
  }

  /** The start and end in the token of each match that is not empty. */
  public int[] all(CharSequence token) throws IOException {
    start(token);
    found.clear();
    long startByte = 0;
    int start = 0;
    while (search.next()) {
      if (search.end() > search.start()) {
        start += (int) text.units(startByte, search.start());
        startByte = search.start();
        found.append(start);
        found.append(start + (int) text.units(startByte, search.end()));
      }
    }
    return ArrayUtil.copyOfSubArray(found.ints(), 0, found.length());
  }
}
