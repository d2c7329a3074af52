package dev.substring.benchmark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Documents to search, and their size in UTF-8. */
record Corpus(String name, List<String> documents, long bytes) {
  static final List<String> NAMES =
      List.of("code", "books", "lines", "logs", "real logs", "russian", "chinese", "dna");

  private static final long LOG_CHARACTERS = 100_000_000;

  static Corpus of(String name, List<String> documents) {
    return new Corpus(
        name,
        documents,
        documents.stream().mapToLong(text -> text.getBytes(StandardCharsets.UTF_8).length).sum());
  }

  static Corpus load(String name, Settings settings) throws IOException {
    if (name.equals("logs")) {
      return of(name, LogGenerator.lines(settings.tiny() ? 100_000 : LOG_CHARACTERS));
    } else if (name.equals("names") || name.equals("symbols")) {
      return of(name, ShortValues.of(name, settings));
    } else if (settings.tiny()) {
      return of(
          name,
          readAll(files(settings.sourceTree())).stream()
              .limit(name.equals("code") ? 60 : 20)
              .flatMap(
                  text ->
                      name.equals("lines")
                          ? text.lines().filter(line -> line.length() > 40)
                          : Stream.of(text))
              .toList());
    }
    Path share = settings.corpora().resolve("usr/share");
    return of(
        name,
        switch (name) {
          case "code" -> readAll(codeFiles(settings));
          case "books" -> pieces(read(share.resolve("dictd/gcide.dict.dz")), 500_000);
          case "lines" ->
              read(share.resolve("dictd/gcide.dict.dz"))
                  .lines()
                  .filter(line -> line.length() > 40)
                  .toList();
          case "real logs" ->
              readAll(files(settings.corpora().resolve("logs"))).stream()
                  .flatMap(String::lines)
                  .filter(line -> !line.isBlank() && line.indexOf(0) < 0)
                  .toList();
          case "russian" ->
              Stream.concat(
                      fortunes(files(share.resolve("games/fortunes/ru"))).stream(),
                      readAll(files(share.resolve("man/ru"))).stream())
                  .toList();
          case "polish" -> readAll(files(share.resolve("man/pl")));
          case "german" -> readAll(files(share.resolve("man/de")));
          case "turkish" -> readAll(files(share.resolve("man/tr")));
          case "japanese" -> readAll(files(share.resolve("man/ja")));
          case "chinese" ->
              fortunes(
                  Stream.of("chinese", "song100", "tang300")
                      .map(share.resolve("games/fortunes")::resolve)
                      .toList());
          case "dna" -> {
            String fasta = read(share.resolve("doc/bowtie/examples/genomes/NC_008253.fna.gz"));
            yield pieces(fasta.substring(fasta.indexOf('\n')).replace("\n", ""), 100_000);
          }
          default -> throw new IllegalArgumentException("there is no corpus named " + name);
        });
  }

  static List<Path> codeFiles(Settings settings) throws IOException {
    if (settings.tiny()) {
      return files(settings.sourceTree()).subList(0, 6);
    }
    List<Path> files = new ArrayList<>();
    for (String folder : List.of("fs", "net", "kernel", "mm")) {
      files.addAll(files(settings.sourceTree().resolve(folder)));
    }
    return files;
  }

  static long size(List<Path> files) throws IOException {
    long bytes = 0;
    for (Path file : files) {
      bytes += Files.size(file);
    }
    return bytes;
  }

  static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
          .sorted()
          .toList();
    }
  }

  /**
   * Bytes that are not UTF-8 become question marks, so that English text stays Latin-1 for the JDK.
   */
  static String read(Path file) throws IOException {
    boolean compressed = file.toString().endsWith(".gz") || file.toString().endsWith(".dz");
    try (InputStream in =
        compressed ? new GZIPInputStream(Files.newInputStream(file)) : Files.newInputStream(file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace('\uFFFD', '?');
    }
  }

  private static List<String> readAll(List<Path> files) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Path file : files) {
      texts.add(read(file));
    }
    return texts;
  }

  private static List<String> fortunes(List<Path> files) throws IOException {
    List<Path> texts = files.stream().filter(file -> !file.toString().endsWith(".dat")).toList();
    return readAll(texts).stream().flatMap(text -> Stream.of(text.split("\n%\n", -1))).toList();
  }

  static List<String> pieces(String text, int length) {
    List<String> pieces = new ArrayList<>();
    for (int from = 0, to; from < text.length(); from = to) {
      to = Math.min(text.length(), from + length);
      to += to < text.length() && Character.isLowSurrogate(text.charAt(to)) ? 1 : 0;
      pieces.add(text.substring(from, to));
    }
    return pieces;
  }

  boolean hasShortDocuments() {
    return bytes / documents.size() < 4096;
  }
}
