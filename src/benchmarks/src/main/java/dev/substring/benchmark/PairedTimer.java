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
 */
final class PairedTimer {
  /** Each engine is timed for this long, in at least one round. */
  private static final long PHASE_NANOS = TimeUnit.MILLISECONDS.toNanos(600);

  /** Before that it warms up, in such phases, until the JIT compiler is all but idle in one. */
  private static final long IDLE_COMPILER_MILLIS = 60;

  private static final int MAX_WARM_UP_PHASES = 12;

  private static final long BREAK_IN_NANOS = TimeUnit.SECONDS.toNanos(15);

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
    long[] answers = new long[entries.size()];
    double[] ours = micros(entries.stream().map(Entry::ours).toList(), answers, settings);
    List<double[]> peers = new ArrayList<>();
    for (int peer = 0; peer < entries.get(0).peers.size(); peer++) {
      int setUp = peer;
      long[] expected = new long[answers.length];
      peers.add(
          micros(
              entries.stream().map(entry -> entry.peers.get(setUp)).toList(), expected, settings));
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
    breakInEngine(entries.stream().map(Entry::ours).toList(), settings);
    for (int peer = 0; peer < entries.get(0).peers.size(); peer++) {
      int setUp = peer;
      breakInEngine(entries.stream().map(entry -> entry.peers.get(setUp)).toList(), settings);
    }
  }

  static void breakInEngine(List<Task> tasks, Settings settings) throws IOException {
    rounds(tasks, new long[tasks.size()], settings.tiny() ? 0 : BREAK_IN_NANOS);
  }

  /** For each task, the median of its times. Its answer goes into an array. */
  static double[] micros(List<Task> tasks, long[] answers, Settings settings) throws IOException {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    for (int phase = 0; phase < MAX_WARM_UP_PHASES && !settings.tiny(); phase++) {
      long before = compiler.getTotalCompilationTime();
      rounds(tasks, answers, PHASE_NANOS);
      if (compiler.getTotalCompilationTime() - before <= IDLE_COMPILER_MILLIS) {
        break;
      }
    }
    List<long[]> rounds = rounds(tasks, answers, settings.tiny() ? 0 : PHASE_NANOS);
    return IntStream.range(0, tasks.size())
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
