package dev.substring.cli.output;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;

/**
 * Renders a match as the key by which {@link Counts} counts it. Several keys are joined by tabs.
 */
public record KeyFormat(List<Key> keys, List<String> patterns) implements Format {
  /** What matches can be counted by. */
  public enum Key {
    MATCH,
    DOCUMENT,
    SECTION,
    PATTERN
  }

  @Override
  public String match(Hit hit) throws IOException {
    StringJoiner all = new StringJoiner("\t");
    for (Key key : keys) {
      all.add(
          switch (key) {
            case MATCH -> hit.text();
            case DOCUMENT -> hit.label().fileOrRecord();
            case SECTION -> hit.section();
            case PATTERN -> patterns.get(hit.pattern());
          });
    }
    return all.toString();
  }
}
