package dev.substring.cli.indexing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class RetriesTest {
  @Test
  void aFileIsDueAtFirstAfterAPauseAndOnceItHasChanged() {
    Retries patient = new Retries(Duration.ofHours(1));
    assertTrue(patient.isDue("/a", "one"));
    patient.failed("/a", "one");
    assertFalse(patient.isDue("/a", "one"));
    assertTrue(patient.isDue("/a", "two"));
    assertTrue(patient.isDue("/b", "one"));

    Retries eager = new Retries(Duration.ZERO);
    eager.failed("/a", "one");
    assertTrue(eager.isDue("/a", "one"));
  }
}
