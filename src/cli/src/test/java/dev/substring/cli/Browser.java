package dev.substring.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Headless Chromium, driven by the WebDriver protocol. */
final class Browser implements AutoCloseable {
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private String address;

  Browser(Path profile) throws IOException, InterruptedException {
    driver =
        new ProcessBuilder("chromedriver", "--port=0")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String started =
        driver
            .inputReader()
            .lines()
            .filter(line -> line.contains("successfully"))
            .findFirst()
            .orElseThrow();
    address = "http://127.0.0.1:" + started.replaceAll("\\D", "") + "/session";
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + profile));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    Object wanted =
        Map.of(
            "capabilities",
            Map.of("alwaysMatch", Map.of("goog:chromeOptions", Map.of("args", flags))));
    address += "/" + post("", wanted).getAsJsonObject().get("sessionId").getAsString();
  }

  private JsonElement post(String command, Object body) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + command))
            .POST(HttpRequest.BodyPublishers.ofString(new Gson().toJson(body)))
            .build();
    HttpResponse<String> reply = client.send(request, HttpResponse.BodyHandlers.ofString());
    assertEquals(200, reply.statusCode(), reply.body());
    return JsonParser.parseString(reply.body()).getAsJsonObject().get("value");
  }

  void open(String url) throws IOException, InterruptedException {
    post("/url", Map.of("url", url));
  }

  String value(String expression) throws IOException, InterruptedException {
    return post(
            "/execute/sync",
            Map.of("script", "return String(" + expression + ")", "args", List.of()))
        .getAsString();
  }

  /** Presses keys, wherever the focus is. */
  void type(String keys) throws IOException, InterruptedException {
    List<Object> actions = new ArrayList<>();
    for (String key : keys.split("", 0)) {
      actions.addAll(
          List.of(Map.of("type", "keyDown", "value", key), Map.of("type", "keyUp", "value", key)));
    }
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", "key", "id", "keys", "actions", actions))));
  }

  void emulate(int width, int height, String colours) throws IOException, InterruptedException {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", width < 500));
    devTools(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colours))));
  }

  byte[] screenshot() throws IOException, InterruptedException {
    return Base64.getDecoder()
        .decode(
            devTools("Page.captureScreenshot", Map.of())
                .getAsJsonObject()
                .get("data")
                .getAsString());
  }

  private JsonElement devTools(String command, Object parameters)
      throws IOException, InterruptedException {
    return post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  @Override
  public void close() {
    List<ProcessHandle> all =
        Stream.concat(driver.descendants(), Stream.of(driver.toHandle())).toList();
    all.forEach(ProcessHandle::destroyForcibly);
  }
}
