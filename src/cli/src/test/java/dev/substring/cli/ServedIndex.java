package dev.substring.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.substring.cli.system.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;

/** A server in this process, on the index of a folder. */
final class ServedIndex implements AutoCloseable {
  final ByteArrayOutputStream errors = new ByteArrayOutputStream();
  final int port;
  final String token;
  private final Path folder;
  private final Thread thread;

  ServedIndex(Path folder, ServeCommand command) throws Exception {
    this(folder, command, 0);
  }

  ServedIndex(Path folder, ServeCommand command, int wanted) throws Exception {
    this.folder = folder;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), out, errors, folder, Console.Terminal.NONE);
    thread =
        new Thread(() -> Main.run(new String[] {"serve", "--port", "" + wanted}, console, command));
    thread.start();
    await(() -> out.size() > 0 || !thread.isAlive());
    String[] words = Files.readString(folder.resolve(".substring/server")).strip().split(" ", -1);
    port = Integer.parseInt(words[1]);
    token = words[2];
  }

  /** The limit only keeps a fault from hanging the tests. */
  static void await(Callable<Boolean> condition) throws Exception {
    for (int tries = 0; !condition.call(); tries++) {
      assertTrue(tries < 1_000, "it did not happen");
      Thread.sleep(20);
    }
  }

  /** The head of a request from the owner, which further headers may follow. */
  String head(String route) {
    return route
        + " HTTP/1.1\r\nHost: 127.0.0.1:"
        + port
        + "\r\nAuthorization: Bearer "
        + token
        + "\r\n";
  }

  Socket send(String request) throws IOException {
    Socket socket = new Socket(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
    socket.getOutputStream().write(request.getBytes(UTF_8));
    return socket;
  }

  String ask(String request) throws IOException {
    try (Socket socket = send(request)) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  /** The ids that {@code search -l} prints, asked for as the launcher does. */
  List<String> ids(String pattern) throws IOException {
    String body = String.join("\0", folder.toString(), "", "", "", "search", "-l", pattern, "");
    String reply =
        ask(
            head("POST /command")
                + "Content-Length: "
                + body.getBytes(UTF_8).length
                + "\r\n\r\n"
                + body);
    assertTrue(reply.matches("(?s)HTTP/1.1 200.*Status: [01]\r\n\r\n"), reply);
    return reply.lines().filter(line -> line.startsWith("docs/")).toList();
  }

  @Override
  public void close() {
    // Lucene may use an interrupt up.
    while (thread.isAlive()) {
      thread.interrupt();
      assertDoesNotThrow(() -> thread.join(100));
    }
  }
}
