package dev.substring.cli.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tika.detect.DefaultEncodingDetector;
import org.apache.tika.detect.EncodingDetector;
import org.apache.tika.detect.EncodingResult;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.jspecify.annotations.Nullable;

/** Guesses the encoding of text that is not UTF-8, with Apache Tika. */
public final class Encodings {
  /** The detector reads no more than this. */
  public static final int SAMPLE_BYTES = 1 << 16;

  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** A holder class, since Tika's models take half a second to load. */
  private static final class Tika {
    static final EncodingDetector DETECTOR = new DefaultEncodingDetector();
  }

  private Encodings() {}

  /**
   * Guesses an ASCII-compatible encoding, so that a wrong guess still leaves the ASCII text
   * searchable. The detector gets each word once, and no numbers: it is made for prose, and
   * misreads four logs in five if it gets their lines as they repeat.
   */
  public static Charset guessByWords(byte[] bytes) {
    String words =
        Stream.of(new String(bytes, ISO_8859_1).split("[ \n]"))
            .filter(word -> word.matches("(?s)[A-Za-z]+|.*[^\\x00-\\x7F].*"))
            .distinct()
            .collect(Collectors.joining(" "));
    return guess(
        words.getBytes(ISO_8859_1), encoding -> new String(new byte[] {'a'}, encoding).equals("a"));
  }

  public static Charset guess(byte[] bytes) {
    return guess(bytes, encoding -> true);
  }

  private static Charset guess(byte[] bytes, Predicate<Charset> isPossible) {
    try (TikaInputStream in = TikaInputStream.get(bytes)) {
      return Tika.DETECTOR.detect(in, new Metadata(), new ParseContext()).stream()
          .map(found -> asUsed(found.getCharset()))
          .filter(isPossible)
          .findFirst()
          .orElse(WESTERN);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /**
   * The encoding to decode with, as in browsers: files that name certain encodings are mostly
   * written in a superset.
   */
  public static Charset asUsed(Charset named) {
    return named.equals(ISO_8859_1) ? WESTERN : new EncodingResult(named, 1).getDecodeAs();
  }

  public static boolean isWide(@Nullable Charset encoding) {
    return encoding != null
        && (encoding.name().contains("UTF-16") || encoding.name().contains("UTF-32"));
  }
}
