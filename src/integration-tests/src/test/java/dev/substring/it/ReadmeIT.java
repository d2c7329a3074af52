package dev.substring.it;

import static dev.substring.it.Rest.at;
import static dev.substring.it.Rest.json;
import static dev.substring.it.Rest.ok;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ReadmeIT {
  @Test
  void itsRequestsGiveWhatItSays() throws IOException {
    String readme = Files.readString(Path.of("README.md"));
    JsonObject last = new JsonObject();
    for (Matcher request = Pattern.compile("(?m)^((?:PUT|POST) \\S+)\n(.+)").matcher(readme);
        request.find(); ) {
      last = ok(request.group(1), request.group(2));
    }
    assertEquals(
        json("['The Arch<em>wizard</em> is away']"),
        at(last, "hits", "hits", 0, "highlight", "body"));
    for (String text : Set.of("body.substring:*wizard*", "body:away")) {
      assertEquals(Set.of(1), Rest.ids("books", "{query_string: {query: %s}}", text));
    }
    String explanation =
        ok("POST books/_explain/1", json("{query: {substring: {body: wizard}}}")).toString();
    assertFalse(
        explanation.contains("unpacked field") || explanation.contains("scanned"), explanation);
    ok("DELETE books", null);
  }
}
