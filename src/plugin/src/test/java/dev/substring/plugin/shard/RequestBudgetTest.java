package dev.substring.plugin.shard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.SubstringPattern;
import dev.substring.SubstringQuery;
import org.junit.jupiter.api.Test;

class RequestBudgetTest {
  @Test
  void clausesBeyondTheShareForTablesDoWithoutThemAndAreNotRefused() {
    RequestBudget budget = RequestBudget.of(null);
    SubstringQuery query = new SubstringQuery("s", SubstringPattern.regex("time.?out"));
    long lean = query.withoutTables().searchRamBytes();
    assertSame(query, budget.admit(query));
    long tables = query.searchRamBytes() - lean;
    for (int clause = 1; clause < 1024; clause++) {
      SubstringQuery admitted = budget.admit(query);
      assertEquals(query, admitted);
      tables += admitted.searchRamBytes() - lean;
    }
    long heap = Runtime.getRuntime().maxMemory();
    assertTrue(tables > heap / 32 && tables <= heap / 16, "tables: " + tables);
    budget.releasePatterns();
    assertSame(query, budget.admit(query));
  }
}
