package dev.substring.it;

import static dev.substring.it.Rest.CLUSTER;
import static dev.substring.it.Rest.createReplicated;
import static dev.substring.it.Rest.index;
import static dev.substring.it.Rest.matches;
import static dev.substring.it.Rest.ok;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.Match;
import dev.substring.Oracle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Random documents and patterns on three shards with a replica, against a naive search. */
class FailoverIT {
  /** One in each format, so that one restart serves both. */
  private static final List<String> INDICES = List.of("random-1", "random-2");

  private static final String BOTH = "random-*";
  private static final String[] LETTERS = {
    "a", "b", "a", "b", "A", "é", "e", "е", "ё", "Ё", "я", "中", "😀", " ", " ", "\n"
  };

  private final long seed = Long.getLong("it.seed", 1);
  private final Random random = new Random(seed);
  private final Map<Integer, List<String>> documents = new TreeMap<>();

  private record Probe(Map<String, Object> options, Function<List<String>, List<Match>> oracle) {}

  @Test
  void resultsAgreeWithTheOracleWhileANodeIsKilledAndAfterItRestarts() throws Exception {
    for (String index : INDICES) {
      createReplicated(
          index,
          3,
          "'index.substring.codec': " + index.endsWith("2") + ", ",
          "{properties: {body: {type: substring, fields: {text: {type: text}}}}}");
    }
    write(0, 60);
    write(40, 40);
    List<Probe> probes = Stream.generate(this::probe).limit(40).toList();
    check(probes, "node0");
    check(probes, "node1");

    CLUSTER.kill(1);
    try {
      await("wait_for_nodes=1&wait_for_status=yellow");
      check(probes, "node0");
      write(70, 20);
    } finally {
      CLUSTER.restart(1);
    }
    await("wait_for_status=green");
    ok("POST " + BOTH + "/_refresh", null);
    check(probes, "node1");
    ok("POST " + BOTH + "/_forcemerge?max_num_segments=1", null);
    ok("POST " + BOTH + "/_refresh", null);
    check(probes, "node1");
  }

  private static void await(String condition) {
    ok("GET _cluster/health/" + BOTH + "?timeout=2m&" + condition, null);
  }

  /** Adds documents, or replaces those that have these ids. Some span several pages. */
  private void write(int firstId, int count) {
    List<Object> batch = new ArrayList<>();
    for (int id = firstId; id < firstId + count; id++) {
      List<String> values =
          Stream.generate(() -> letters(random.nextInt(random.nextInt(8) == 0 ? 5_000 : 60)))
              .limit(random.nextInt(4))
              .toList();
      documents.put(id, values);
      batch.add(Map.of("body", values));
    }
    INDICES.forEach(index -> index(index, firstId, batch));
  }

  private String letters(int count) {
    return random
        .ints(count, 0, LETTERS.length)
        .mapToObj(i -> LETTERS[i])
        .collect(Collectors.joining());
  }

  private Probe probe() {
    if (random.nextInt(4) == 0) {
      String regex = letters(2) + "[ab]+" + "(?:" + letters(1) + "|" + letters(2) + ")";
      return new Probe(Map.of("value", regex, "syntax", "regex"), values -> byJdk(regex, values));
    }
    List<String> literals =
        Stream.generate(() -> letters(2 + random.nextInt(4)))
            .limit(1 + random.nextInt(3))
            .distinct()
            .toList();
    Oracle oracle =
        new Oracle(
            random.nextBoolean(),
            random.nextBoolean(),
            random.nextInt(5) == 0,
            random.nextBoolean());
    return new Probe(
        Map.of(
            "value", literals,
            "case_insensitive", oracle.ignoreCase(),
            "ignore_accents", oracle.ignoreAccents(),
            "whole_words", oracle.wholeWords(),
            "overlapping", oracle.overlapping()),
        values -> oracle.literals(literals, values));
  }

  private static List<Match> byJdk(String regex, List<String> values) {
    List<Match> matches = new ArrayList<>();
    for (int value = 0; value < values.size(); value++) {
      for (Matcher matcher = Pattern.compile(regex).matcher(values.get(value)); matcher.find(); ) {
        matches.add(new Match(value, matcher.start(), matcher.end(), 0));
      }
    }
    return matches;
  }

  private void check(List<Probe> probes, String node) {
    int hits = 0;
    for (Probe probe : probes) {
      Map<Integer, List<Match>> expected = new TreeMap<>();
      documents.forEach((id, values) -> expected.put(id, probe.oracle.apply(values)));
      expected.values().removeIf(List::isEmpty);
      hits += expected.size();
      for (String index : INDICES) {
        for (String field : List.of("body", "body.text")) {
          assertEquals(
              expected,
              matches(index + "?preference=_only_nodes:" + node, field, probe.options),
              () ->
                  "-Dit.seed="
                      + seed
                      + " "
                      + index
                      + " "
                      + node
                      + " "
                      + field
                      + " "
                      + probe.options);
        }
      }
    }
    assertTrue(hits > probes.size(), "the probes found too little to prove anything");
  }
}
