package dev.substring.cli.document;

import dev.substring.cli.system.Failure;
import dev.substring.cli.system.Unsuitable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs a parser so that no document can hang or end the run: whatever goes wrong skips one file.
 */
final class Parsing {
  /**
   * The time limit is this plus {@link #SECONDS_PER_MIB}: ten times what PDF, the slowest parser,
   * was seen to need.
   */
  private static final int BASE_SECONDS = 20;

  private static final int SECONDS_PER_MIB = 10;

  private Parsing() {}

  /**
   * Runs a parser, with a time limit that grows with the file's size in bytes.
   *
   * @param what the file's kind, such as "a PDF document"
   */
  static <T> T run(String what, long bytes, Callable<T> parser) throws IOException {
    return run(what, Duration.ofSeconds(BASE_SECONDS + SECONDS_PER_MIB * (bytes >> 20)), parser);
  }

  static <T> T run(String what, Duration limit, Callable<T> parser) throws IOException {
    FutureTask<T> task = new FutureTask<>(parser);
    Thread thread = new Thread(task, "parser");
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException late) {
      throw Unsuitable.forNow(
          what + " that is not read within the limit of " + limit.toSeconds() + " s");
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException failed) {
      throw refusal(what, Objects.requireNonNull(failed.getCause()));
    } finally {
      task.cancel(true);
    }
  }

  static Unsuitable refusal(String what, Throwable thrown) {
    Throwable cause =
        thrown instanceof UncheckedIOException unchecked
            ? Objects.requireNonNull(unchecked.getCause())
            : thrown;
    if (cause instanceof Unsuitable known) {
      return new Unsuitable(what + ": " + known.getMessage());
    } else if (cause instanceof OutOfMemoryError) {
      return Unsuitable.forNow(
          what + " that needs more memory; give it more, as in SUBSTRING_OPTS=-Xmx4g");
    } else if (cause instanceof StackOverflowError) {
      return new Unsuitable(what + " that is nested too deeply");
    }
    return new Unsuitable(what + " that is broken: " + Failure.reason(cause));
  }
}
