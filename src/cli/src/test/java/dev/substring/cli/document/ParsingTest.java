package dev.substring.cli.document;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.cli.system.Unsuitable;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ParsingTest {
  @Test
  void aParserThatIsOverItsTimeIsStopped() throws InterruptedException {
    CountDownLatch stopped = new CountDownLatch(1);
    Unsuitable refusal =
        assertThrows(
            Unsuitable.class,
            () ->
                Parsing.run(
                    "a book",
                    Duration.ofSeconds(1),
                    () -> {
                      try {
                        for (TextBuilder out = new TextBuilder(); ; ) {
                          out.check();
                        }
                      } finally {
                        stopped.countDown();
                      }
                    }));
    assertEquals("a book that is not read within the limit of 1 s", refusal.getMessage());
    assertTrue(Unsuitable.isForNow(refusal));
    assertTrue(stopped.await(1, TimeUnit.MINUTES));
  }
}
