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
  private static final String TAB = "\uE004";
  private static final String ENTER = "\uE007";
  private static final String ESCAPE = "\uE00C";
  private static final String STATUS = "document.getElementById('status').textContent";
  private static final String ROWS = "document.getElementById('text').textContent.split('\\n')";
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
      expect("true", STATUS + ".startsWith('No match')");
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
      browser.type(TAB + ENTER);
      expect("1 match in 1 document", STATUS);
      expect("q", "document.activeElement.id");
      expect("?q=wizard+the+end&loose=on", "location.search");
      browser.open("http://127.0.0.1:" + server.port + "/?q=w%C4%B1zard");
      expect("Search with Fold", "document.querySelector('#status button')?.textContent");
      browser.type(DOWN + ENTER);
      expect("1 match in 1 document", STATUS);
      expect(
          "true",
          "performance.getEntriesByType('resource').every(one => one.name.startsWith(location.origin))");
    }
  }

  private void retype(String query) throws Exception {
    browser.value("document.activeElement.blur()");
    browser.type("/" + query);
  }

  private void click(String selector) throws Exception {
    expect("true", "!!document.querySelector('" + selector + "')");
    browser.value("document.querySelector('" + selector + "').click()");
  }

  private void expectInView(String id, String start) throws Exception {
    String found = "document.getElementById('" + id + "')";
    expect("true", found + ".textContent.trim().startsWith('" + start + "')");
    expect(
        "true",
        "(box => %1$s.contains(document.elementFromPoint(box.x + 9, box.y + 9)))(%1$s.getBoundingClientRect())"
            .formatted(found));
  }

  private void edit(ServedIndex server, String file, String text, String word) throws Exception {
    write(file, text);
    ServedIndex.await(() -> server.ids(word).contains(file));
  }

  @Test
  void twoVersionsAreNeverJoined() throws Exception {
    String rest = ("a row " + "x".repeat(60) + "\n").repeat(1_000);
    write("docs/a.log", "the wizard\n" + rest);
    write("docs/b.txt", "an owl\n\n".repeat(9));
    for (int i = 10; i < 35; i++) {
      write("docs/c" + i, "an owl");
    }
    run("index", "docs").succeeded();
    try (ServedIndex server = new ServedIndex(folder, new ServeCommand())) {
      enter();
      browser.type("wizard");
      expect("1 match in 1 document", STATUS);
      click("main a");
      expect("wizard", "document.querySelector('dialog[open] .current')?.textContent");
      String rows = browser.value(ROWS + ".length");
      edit(server, "docs/a.log", "a wizard at first\nthe wizard\n" + rest, "first");
      browser.value("document.getElementById('scroller').scrollTop = 1e9");
      expectInView("alert", "This text has changed");
      expect(rows, ROWS + ".length");
      browser.type(ESCAPE);
      expect("?q=wizard", "location.search");
      click("main a");
      expectInView("alert", "This text has changed");
      expect("null", "document.querySelector('dialog[open] .current')");
      click("#alert button");
      expect("2 matches in 1 document", STATUS);

      retype("owl");
      expect("34 matches in 26 documents", STATUS);
      edit(server, "docs/b.txt", "one owl\n\n".repeat(7), "one");
      click("section > button");
      expect("7", "document.querySelector('section').textContent.match(/one owl/g)?.length");
      Files.delete(folder.resolve("docs/c10"));
      ServedIndex.await(() -> !server.ids("owl").contains("docs/c10"));
      click("main > button");
      expect(
          String.join(",", server.ids("owl")),
          "[...document.querySelectorAll('main h2')].map(one => one.textContent)");
      expect("31 matches in 25 documents", STATUS);
    }
  }

  @Test
  void aStoppedServerIsReportedInViewAndTheSearchSurvivesARestart() throws Exception {
    for (int i = 10; i < 55; i++) {
      write("docs/" + i, "an owl");
    }
    run("index", "docs").succeeded();
    int port;
    try (ServedIndex server = new ServedIndex(folder, new ServeCommand())) {
      port = server.port;
      enter();
      browser.type("owl");
      expect("45 matches in 45 documents", STATUS);
    }
    browser.value("scrollTo(0, 1e9)");
    click("main > button");
    expectInView("alert", "The server does not answer");
    try (ServedIndex server = new ServedIndex(folder, new ServeCommand(), port)) {
      click("#alert button");
      expectInView("door", "Open the file");
      for (String token : new String[] {"пароль", server.token}) {
        expect("false", "document.getElementById('door').hidden");
        browser.value("document.getElementById('token').value = '" + token + "'");
        click("#door button");
      }
      expect("40", "document.querySelectorAll('section').length");
    }
    click("main > button");
    expectInView("alert", "The server does not answer");
    try (ServedIndex unused = new ServedIndex(folder, new ServeCommand(), port)) {
      enter();
      expect("?q=owl", "location.search");
      expect("45 matches in 45 documents", STATUS);
    }
  }

  @Test
  void backGoesThroughSearchesAndTheReaderShowsLinesAsTheyAre() throws Exception {
    write("docs/old.txt", "an owl\rflew\r");
    write("logs/app.log", "started\n\nthe wizard\nstopped\n");
    run("index", "docs").succeeded();
    run("index", "logs", "--lines").succeeded();
    try (ServedIndex unused = new ServedIndex(folder, new ServeCommand())) {
      enter();
      browser.type("owl");
      expect("docs/old.txt", "document.querySelector('main h2')?.textContent");
      click("main a");
      expect("an owl,flew,", ROWS);
      browser.type(ESCAPE);
      expect("?q=owl", "location.search");
      retype("wizard");
      expect("logs/app.log#3", "document.querySelector('main h2')?.textContent");
      click("main a");
      expect(
          "started\n\nthe wizardstopped\n",
          "['before', 'text', 'after'].map(id => document.getElementById(id).textContent).join('')");
      click("#close");
      expect("?q=wizard", "location.search");
      browser.value("history.back()");
      expect("owl", "document.getElementById('q').value");

      click("[name=case]");
      expect("?q=owl&case=on", "location.search");
      click("[name=fold]");
      expect("?q=owl&fold=on", "location.search");
      click("[name=fold]");
      expect("?q=owl&case=on", "location.search");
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
      String width = browser.value("document.querySelector('h2').offsetWidth");
      browser.value("document.querySelector('.count').prepend('stale: the file has changed · ')");
      expect(width, "document.querySelector('h2').offsetWidth");
      Files.write(OUTPUT.resolve("phone.png"), browser.screenshot());
    }
  }
}
