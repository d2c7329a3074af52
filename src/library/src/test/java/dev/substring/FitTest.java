package dev.substring;

import static dev.substring.SubstringPattern.literal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.ibm.icu.text.UnicodeSet;
import dev.substring.format1.Paging;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.document.Document;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.junit.jupiter.api.Test;

class FitTest {
  private static final UnicodeSet WORD =
      new UnicodeSet("[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}]").freeze();

  /** Stored, in both formats, and with tiny pages. */
  private static IndexSearcher index(List<List<String>> documents, long route) throws IOException {
    Function<List<String>, Document> maker =
        route % 4 == 0
            ? SearchRoutes::analysed
            : route % 4 == 1
                ? values -> SearchRoutes.document(values, Paging.STANDARD)
                : SearchRoutes::packed;
    return SearchRoutes.searcher(
        documents.stream().map(maker).toList(),
        SearchRoutes.codec(SearchRoutes.PACKINGS.get((int) (route % 2))));
  }

  private static List<Integer> top(IndexSearcher searcher, SubstringPattern pattern, int count)
      throws IOException {
    SubstringQuery query = new SubstringQuery("body", pattern).scoredByFit();
    List<Integer> docs = new ArrayList<>();
    for (ScoreDoc hit : searcher.search(query, count).scoreDocs) {
      assertTrue(hit.score > 0 && hit.score < 1);
      assertEquals(hit.score, searcher.explain(query, hit.doc).getValue());
      docs.add(hit.doc);
    }
    return docs;
  }

  private static void assertOrder(SubstringPattern pattern, String... bestFirst)
      throws IOException {
    List<List<String>> documents = new ArrayList<>();
    Stream.of(bestFirst).forEach(values -> documents.add(0, List.of(values.split("\\|", -1))));
    for (int route = 0; route < 4; route++) {
      assertEquals(
          IntStream.range(0, bestFirst.length).mapToObj(i -> bestFirst.length - 1 - i).toList(),
          top(index(documents, route), pattern, 100));
    }
  }

  @Test
  void thePlaceOfTheBestMatchDecidesAndThenTheLengthOfItsValue() throws IOException {
    assertOrder(
        literal("ica").ignoreCase(),
        "ICA",
        "Ica Logistik",
        "Nord ICA",
        "Musica",
        "Tropica Logica Musica");
    String filler = "x".repeat(20_000);
    assertOrder(
        literal("ica"),
        filler + "|ica|" + filler,
        "Mica|ica" + filler + "|" + filler,
        "icax" + filler,
        "Mica-ica",
        filler + "|Mica",
        "😀Mica");
  }

  @Test
  void fewerTyposComeFirst() throws IOException {
    assertOrder(
        literal("wizard").withTypos(2),
        "an old archwizard",
        "lizard",
        "lizards|wiz",
        "a lizard",
        "lizart");
  }

  /** This would take minutes if each value were measured from the start of its block. */
  @Test
  void aDocumentMayHaveAMillionValues() throws IOException {
    List<String> values =
        IntStream.range(0, 1_000_000).mapToObj(i -> "é nana " + (i + 10)).toList();
    List<List<String>> documents = List.of(List.of("é nana 100"), values, List.of("é nana 1"));
    assertEquals(List.of(2, 1, 0), top(index(documents, 1), literal("nana"), 3));
  }

  @Test
  void explainNamesThePlaceAndTheLength() throws IOException {
    String explained =
        index(List.of(List.of("Nord ICA")), 0)
            .explain(new SubstringQuery("body", literal("ICA")).scoredByFit(), 0)
            .toString();
    assertTrue(explained.contains("starts a word") && explained.contains("8 = length"), explained);
  }

  /** Lower is better. */
  private static long misfit(List<String> values, List<Match> matches) {
    return matches.stream()
        .mapToLong(
            match -> {
              String value = values.get(match.value());
              long place =
                  match.start() == 0
                      ? (match.end() == value.length() ? 0 : 1)
                      : (WORD.contains(value.codePointBefore(match.start())) ? 3 : 2);
              return place << 32 | value.length();
            })
        .min()
        .orElse(Long.MAX_VALUE);
  }

  private static List<Integer> expected(
      List<List<String>> documents, RandomPattern random, int count) {
    long[] misfits =
        documents.stream()
            .mapToLong(values -> misfit(values, random.oracle().apply(values)))
            .toArray();
    return IntStream.range(0, misfits.length)
        .filter(doc -> misfits[doc] < Long.MAX_VALUE)
        .boxed()
        .sorted(Comparator.comparing(doc -> misfits[doc]))
        .limit(count)
        .toList();
  }

  /** The best ten are soon so short that only values as short are searched. */
  @Test
  void theTopForALetterOrTwoAgreesWithAllTheScores() throws IOException {
    List<String> letters = List.of("a", "b", "c", "d", "A", "я", "京", "😀", " ");
    for (long seed : RandomText.seeds(2).toArray()) {
      Random random = new Random(seed);
      Supplier<String> name =
          () ->
              random
                  .ints(random.nextInt(random.nextInt(99) == 0 ? 3_000 : 25), 0, letters.size())
                  .mapToObj(letters::get)
                  .collect(Collectors.joining());
      List<List<String>> documents =
          Stream.generate(() -> Stream.generate(name).limit(random.nextInt(3)).toList())
              .limit(9_000)
              .toList();
      IndexSearcher searcher = index(documents, 2 + (seed & 1));
      for (String typed : List.of("a", "я", "😀", "bc", "京d")) {
        SubstringPattern pattern = literal(typed).ignoreCase();
        SubstringQuery query = new SubstringQuery("body", pattern).scoredByFit();
        List<Integer> all =
            Arrays.stream(searcher.search(query, documents.size()).scoreDocs)
                .map(hit -> hit.doc)
                .toList();
        for (int count : List.of(1, 10, 40)) {
          assertEquals(all.subList(0, count), top(searcher, pattern, count), "seed " + seed);
        }
      }
    }
  }

  @Test
  void theOrderAgreesWithTheOracle() throws IOException {
    for (long seed : RandomText.seeds(24).toArray()) {
      RandomText texts = RandomText.of(seed);
      // Lucene lets a scorer pass over hits only after a thousand.
      boolean many = seed % 3 == 0;
      List<List<String>> documents =
          Stream.generate(() -> texts.values(many ? 9 : 60)).limit(many ? 4_000 : 40).toList();
      IndexSearcher searcher = index(documents, seed);
      for (int round = 0; round < 8; round++) {
        List<String> sample = documents.get(round);
        RandomPattern random =
            many ? RandomPattern.literals(texts, sample) : RandomPattern.any(texts, sample);
        int count = 1 << round;
        assertEquals(
            expected(documents, random, count),
            top(searcher, random.pattern(), count),
            "seed " + seed + ", " + random.pattern());
      }
    }
  }
}
