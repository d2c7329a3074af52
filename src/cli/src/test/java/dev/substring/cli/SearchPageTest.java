package dev.substring.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The search page in a real browser. It leaves pictures of itself in target/page. */
@Timeout(180)
class SearchPageTest extends CommandLineCase {
  private static final String DOWN = "\uE015";
  private static final String ENTER = "\uE007";
  private static final String ESCAPE = "\uE00C";
  private static final String STATUS = "document.getElementById('status').textContent";
  private static final Path OUTPUT = Path.of("target/page").toAbsolutePath();

  private Browser browser;

  @BeforeEach
  void start() throws Exception {
    Tools.require("chromedriver");
    browser = new Browser(Files.createTempDirectory(Files.createDirectories(OUTPUT), "profile"));
  }

  @AfterEach
  void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  private void expect(String value, String expression) throws Exception {
    try {
      ServedIndex.await(() -> browser.value(expression).equals(value));
    } catch (AssertionError never) {
      assertEquals(value, browser.value(expression), expression);
    }
  }

  private void enter() throws Exception {
    browser.open(folder.resolve(".substring/server.html").toUri().toString());
    expect("q", "document.activeElement.id");
  }

  @Test
  void aHitAtTheEndOfALongBookIsReachedByKeyboard() throws Exception {
    write(
        "docs/book.txt",
        "The river ran on.\n".repeat(200_000)
            + "At last, the <img src=x> Wizard.\n"
            + "The end.\n".repeat(9_000));
    for (int i = 10; i < 35; i++) {
      write("docs/<b>" + i + ".txt", "an owl\n\n".repeat(5));
    }
    run("index", "docs").succeeded();
    try (ServedIndex server = new ServedIndex(folder, new ServeCommand())) {
      browser.open("http://127.0.0.1:" + server.port + "/?q=wizard");
      expect("the token is missing or wrong", STATUS);
      enter();
      browser.type("wizard");
      expect("1 match in 1 document", STATUS);
      expect("?q=wizard", "location.search + location.hash");
      browser.type(DOWN + ENTER);
      String current = "document.querySelector('dialog[open] .current')";
      expect("Wizard", current + "?.textContent");
      expect(
          "true",
          "Math.abs("
              + current
              + ".getBoundingClientRect().top - innerHeight / 2) < innerHeight / 6");
      Files.write(OUTPUT.resolve("reader.png"), browser.screenshot());
      browser.open(browser.value("location.href"));
      expect("Wizard", current + "?.textContent");
      browser.value("document.getElementById('scroller').scrollTop = 1e9");
      expect("true", "document.getElementById('text').textContent.length > 48000");
      expect("0", "document.querySelectorAll('img, b').length");
      browser.type(ESCAPE);
      expect("?q=wizard", "location.search");

      browser.value("document.getElementsByName('case')[0].click()");
      expect("No match", STATUS);
      browser.open("http://127.0.0.1:" + server.port + "/?q=o%5Cwl&kind=regex");
      expect("125 matches in 25 documents", STATUS);
      expect("docs/<b>10.txt", "document.querySelector('h2').textContent");
      browser.value("document.querySelector('main > button').click()");
      expect("25", "document.querySelectorAll('section').length");
      browser.value("document.querySelector('section > button').click()");
      expect("5", "document.querySelectorAll('section:first-child mark').length");
      browser.type("/(");
      expect("true", STATUS + ".includes('‹(›')");
      expect("(", "document.getElementById('q').value");
      browser.open("http://127.0.0.1:" + server.port + "/?q=wizard+the+end");
      expect("true", STATUS + ".startsWith('No match as typed, but there is one')");
      browser.value("document.querySelector('#status button').click()");
      expect("1 match in 1 document", STATUS);
      expect("?q=wizard+the+end&loose=on", "location.search");
      browser.open("http://127.0.0.1:" + server.port + "/?q=w%C4%B1zard");
      expect("No match", STATUS);
      browser.value("document.getElementsByName('fold')[0].click()");
      expect("1 match in 1 document", STATUS);
      expect(
          "true",
          "performance.getEntriesByType('resource').every(one => one.name.startsWith(location.origin))");
    }
  }

  @Test
  void itFitsAPhoneAndFollowsTheColourScheme() throws Exception {
    runIn(
            Path.of("examples").toAbsolutePath(),
            InputStream.nullInputStream(),
            "index",
            "corpus",
            "--index",
            folder.resolve(".substring").toString())
        .succeeded();
    try (ServedIndex unused = new ServedIndex(folder, new ServeCommand())) {
      enter();
      browser.emulate(1000, 500, "light");
      browser.value("document.getElementsByName('typos')[0].value = '1'");
      browser.type("wizzard");
      expect("true", STATUS + ".includes('documents')");
      expect("rgb(255, 255, 255)", "getComputedStyle(document.body).backgroundColor");
      Files.write(OUTPUT.resolve("light.png"), browser.screenshot());
      browser.emulate(360, 700, "dark");
      expect("rgb(20, 23, 26)", "getComputedStyle(document.body).backgroundColor");
      expect("360", "document.documentElement.scrollWidth");
      Files.write(OUTPUT.resolve("phone.png"), browser.screenshot());
    }
  }
}
