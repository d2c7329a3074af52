package dev.substring.benchmark;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Times the same queries on several engines. Each engine runs all the queries in rotation, one call
 * each, so that no query finds its own data in the processor's cache. Then the next has its turn.
 *
 * <p>Where both sides are our own and nearly level, they take at least three short turns.
 */
final class PairedTimer {
  /** Each engine is timed for this long, in at least one round. */
  private static final long PHASE_NANOS = TimeUnit.MILLISECONDS.toNanos(600);

  /** Before that it warms up, in such phases, until the JIT compiler is all but idle in one. */
  private static final long IDLE_COMPILER_MILLIS = 60;

  private static final int MAX_WARM_UP_PHASES = 12;

  private static final long TURN_NANOS = TimeUnit.MILLISECONDS.toNanos(40);
  private static final int MIN_TURNS = 3;

  private static final long BREAK_IN_NANOS = TimeUnit.SECONDS.toNanos(10);

  private PairedTimer() {}

  /**
   * One query, for us and for a peer. A peer that can be set up in several ways gets its best time.
   */
  record Entry(DrawnQuery drawn, Task ours, List<Task> peers) {}

  /** Times in microseconds: ours, and the peer's in each of its set-ups. */
  record Result(DrawnQuery drawn, long answer, double ours, List<Double> peers) {
    double peer() {
      return Collections.min(peers);
    }

    double speedUp() {
      return peer() / ours;
    }
  }

  /** Times all the engines, and checks that they give the same answers. */
  static List<Result> run(String title, List<Entry> entries, Settings settings) throws IOException {
    List<List<Task>> engines = engines(entries);
    long[][] answers = new long[engines.size()][entries.size()];
    List<double[]> micros = new ArrayList<>();
    for (List<Task> engine : engines) {
      micros.add(micros(engine, answers[micros.size()], settings));
    }
    return results(title, entries, micros, answers);
  }

  /**
   * The same for engines that are nearly level. They take many short turns, so that a change in the
   * machine's speed meets them alike.
   */
  static List<Result> inTurns(String title, List<Entry> entries, Settings settings)
      throws IOException {
    List<List<Task>> engines = engines(entries);
    long[][] answers = new long[engines.size()][entries.size()];
    List<List<long[]>> rounds = new ArrayList<>();
    for (List<Task> engine : engines) {
      warmUp(engine, answers[rounds.size()], settings);
      rounds.add(new ArrayList<>());
    }
    long end = System.nanoTime() + 4 * PHASE_NANOS;
    for (int turn = 0;
        settings.tiny() ? turn < 1 : turn < MIN_TURNS || System.nanoTime() < end;
        turn++) {
      for (int i = 0; i < engines.size(); i++) {
        rounds.get(i).addAll(rounds(engines.get(i), answers[i], settings.tiny() ? 0 : TURN_NANOS));
      }
    }
    return results(title, entries, rounds.stream().map(PairedTimer::medians).toList(), answers);
  }

  /** Our tasks, and then those of each of the peer's set-ups. */
  private static List<List<Task>> engines(List<Entry> entries) {
    List<List<Task>> engines = new ArrayList<>(List.of(entries.stream().map(Entry::ours).toList()));
    for (int peer = 0; peer < entries.get(0).peers.size(); peer++) {
      int setUp = peer;
      engines.add(entries.stream().map(entry -> entry.peers.get(setUp)).toList());
    }
    return engines;
  }

  private static List<Result> results(
      String title, List<Entry> entries, List<double[]> micros, long[][] allAnswers) {
    long[] answers = allAnswers[0];
    double[] ours = micros.get(0);
    List<double[]> peers = micros.subList(1, micros.size());
    for (long[] expected : allAnswers) {
      int wrong = Arrays.mismatch(answers, expected);
      if (wrong >= 0) {
        throw new IllegalStateException(
            title
                + ", "
                + entries.get(wrong).drawn
                + ": we say "
                + answers[wrong]
                + ", the peer "
                + expected[wrong]);
      }
    }
    List<Result> results = new ArrayList<>();
    for (Entry entry : entries) {
      int i = results.size();
      Result result =
          new Result(
              entry.drawn, answers[i], ours[i], peers.stream().map(times -> times[i]).toList());
      System.out.printf(
          "%-24s %12.1f µs %12.1f µs %8.2f× %14d  %s%n",
          title, result.ours, result.peer(), result.speedUp(), result.answer, entry.drawn);
      results.add(result);
    }
    return results;
  }

  /**
   * Runs every engine for a long while. In a new JVM, the code that a query runs once takes many
   * thousands of queries to be compiled, and the compiler rests in between.
   */
  static void breakIn(List<Entry> entries, Settings settings) throws IOException {
    for (List<Task> engine : engines(entries)) {
      breakInEngine(engine, settings);
    }
  }

  static void breakInEngine(List<Task> tasks, Settings settings) throws IOException {
    rounds(tasks, new long[tasks.size()], settings.tiny() ? 0 : BREAK_IN_NANOS);
  }

  /** For each task, the median of its times. Its answer goes into an array. */
  static double[] micros(List<Task> tasks, long[] answers, Settings settings) throws IOException {
    warmUp(tasks, answers, settings);
    return medians(rounds(tasks, answers, settings.tiny() ? 0 : PHASE_NANOS));
  }

  private static void warmUp(List<Task> tasks, long[] answers, Settings settings)
      throws IOException {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    for (int phase = 0; phase < MAX_WARM_UP_PHASES && !settings.tiny(); phase++) {
      long before = compiler.getTotalCompilationTime();
      rounds(tasks, answers, PHASE_NANOS);
      if (compiler.getTotalCompilationTime() - before <= IDLE_COMPILER_MILLIS) {
        break;
      }
    }
  }

  private static double[] medians(List<long[]> rounds) {
    return IntStream.range(0, rounds.get(0).length)
        .mapToDouble(
            task ->
                rounds.stream()
                        .mapToLong(nanos -> nanos[task])
                        .sorted()
                        .toArray()[rounds.size() / 2]
                    / 1e3)
        .toArray();
  }

  private static List<long[]> rounds(List<Task> tasks, long[] answers, long phaseNanos)
      throws IOException {
    List<long[]> rounds = new ArrayList<>();
    long start = System.nanoTime();
    do {
      long[] nanos = new long[tasks.size()];
      for (int task = 0; task < nanos.length; task++) {
        long before = System.nanoTime();
        answers[task] = tasks.get(task).run();
        nanos[task] = System.nanoTime() - before;
      }
      rounds.add(nanos);
    } while (System.nanoTime() - start < phaseNanos);
    return rounds;
  }
}
