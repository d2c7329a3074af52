package dev.substring.cli.output;

import java.io.IOException;

/** One start offset on each line. */
public final class OffsetsFormat implements Format {
  @Override
  public String match(Hit hit) throws IOException {
    return hit.start() + "\n";
  }
}
