package dev.substring.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes the corpora "names" and "symbols" from others. */
final class ShortValues {
  private static final int VALUES = 1_000_000;

  private ShortValues() {}

  static List<String> of(String name, Settings settings) throws IOException {
    Stream<String> all = name.equals("names") ? phrases(settings) : symbols(settings);
    return all.distinct().limit(VALUES).toList();
  }

  /** Runs of one to five words of prose. */
  private static Stream<String> phrases(Settings settings) throws IOException {
    Random lengths = new Random(1);
    Pattern word = Pattern.compile("[A-Za-z]{2,}");
    List<String> phrases = new ArrayList<>();
    for (String line : Corpus.load("lines", settings).documents()) {
      List<String> words = word.matcher(line).results().map(MatchResult::group).toList();
      for (int from = 0, to; from < words.size(); from = to) {
        to = Math.min(words.size(), from + 1 + lengths.nextInt(5));
        phrases.add(String.join(" ", words.subList(from, to)));
      }
    }
    return phrases.stream();
  }

  /** The identifiers of source files, which have many long parts in common. */
  private static Stream<String> symbols(Settings settings) throws IOException {
    Pattern symbol = Pattern.compile("[A-Za-z_]\\w{2,}");
    List<Path> files = new ArrayList<>(Corpus.files(settings.sourceTree()));
    Collections.shuffle(files, new Random(1));
    return files.stream()
        .flatMap(
            file -> {
              try {
                return symbol.matcher(Corpus.read(file)).results().map(MatchResult::group);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }
}
