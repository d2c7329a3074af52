package dev.substring.it;

import static dev.substring.it.Rest.CLUSTER;
import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.it.Rest.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Reads while a replica rolls back for a new primary, which {@link HostExtras} brings about. */
class TakeoverIT {
  private static final String INDEX = "secret-takeover";
  private static final String USER = "analyzed-regexp";

  @Test
  void aReadOfOneDocumentStillFindsTheFieldsTerms() throws Exception {
    Rest.createReplicated(INDEX, 1, "", "{properties: {body: {type: substring}}}");
    ok("PUT " + INDEX + "/_doc/slow", json("{body: 'secret plan 4111'}"));
    ok("PUT " + INDEX + "/_doc/other?refresh=true", json("{body: 'open day'}"));
    ok("PUT " + INDEX + "/_doc/new-primary", json("{}"));

    Object query = json("{query: " + Security.EXCLUDED.get(USER) + "}");
    List<CompletableFuture<Reply>> explained = new ArrayList<>();
    List<CompletableFuture<Reply>> hidden = new ArrayList<>();
    for (int round = 0; round < 20; round++, Thread.sleep(50)) {
      String rest = "/slow?preference=_prefer_nodes:node" + round % 2;
      explained.add(
          Rest.begin("POST " + INDEX + "/_explain" + rest, query, Security.headers("everything")));
      if (Security.isOn()) {
        hidden.add(Rest.begin("GET " + INDEX + "/_doc" + rest, null, Security.headers(USER)));
      }
    }
    for (Reply reply : explained.stream().map(CompletableFuture::join).toList()) {
      assertEquals(json("true"), at(reply.body(), "matched"), reply::toString);
    }
    for (Reply reply : hidden.stream().map(CompletableFuture::join).toList()) {
      assertEquals(json("false"), at(reply.body(), "found"), reply::toString);
    }
    String logs = CLUSTER.log(0) + CLUSTER.log(1);
    assertTrue(logs.contains("[" + INDEX + "][0] detected new primary"), "nothing rolled back");
    ok("DELETE " + INDEX, null);
  }
}
