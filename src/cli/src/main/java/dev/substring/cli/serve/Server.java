package dev.substring.cli.serve;

import dev.substring.InvalidPatternException;
import dev.substring.cli.serve.Exchange.Refusal;
import dev.substring.cli.store.IndexFolder;
import dev.substring.cli.system.Failure;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;

/**
 * Listens on 127.0.0.1, lets in only the owner's requests, and cancels those that nobody waits for.
 */
public final class Server implements Closeable {
  private static final int MAX_CONNECTIONS = 64;
  private static final Duration LINGER = Duration.ofSeconds(2);

  private final ServerSocket listener;
  private final Credentials credentials;
  private final SearchPage page;
  private final RemoteSearch remote;
  private final Duration timeLimit;
  private final ExecutorService threads = Executors.newCachedThreadPool(Server::daemon);
  private final Semaphore connections = new Semaphore(MAX_CONNECTIONS);

  /** A request gets {@code timeLimit} to begin its reply. */
  public Server(
      int port, IndexFolder folder, SearchPage page, RemoteSearch remote, Duration timeLimit)
      throws IOException {
    this.page = page;
    this.remote = remote;
    this.timeLimit = timeLimit;
    credentials = new Credentials(folder);
    try {
      listener =
          new ServerSocket(
              port, MAX_CONNECTIONS, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
      credentials.publish(listener.getLocalPort());
    } catch (IOException taken) {
      credentials.close();
      throw new Failure("cannot listen on port " + port + " (--port 0 picks a free one)", taken);
    }
    threads.execute(this::accept);
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "request");
    thread.setDaemon(true);
    return thread;
  }

  /** The startup message: the server's address, and how to open it in a browser. */
  public String greeting() {
    return "serving at http://127.0.0.1:"
        + listener.getLocalPort()
        + "/\nto search in a browser, open "
        + credentials.door().toUri()
        + "\n";
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        connections.acquire();
        Socket socket = listener.accept();
        threads.execute(() -> serve(socket));
      } catch (InterruptedException | RejectedExecutionException closing) {
        return;
      } catch (IOException failed) {
        connections.release();
      }
    }
  }

  private void serve(Socket socket) {
    try (socket) {
      Exchange exchange = new Exchange(socket);
      try {
        exchange.readHead();
        admit(exchange);
        answer(exchange, exchange.readBody());
      } catch (Refusal refusal) {
        refuse(exchange, refusal);
        // Closing a socket with unread bytes could lose the reply.
        exchange.awaitLeaving(LINGER);
      }
    } catch (IOException left) {
      // The client has left, so there is nobody to tell.
    } finally {
      connections.release();
    }
  }

  /**
   * Checks the headers Host, Origin and Authorization. Another site's page can reach this port,
   * even under that site's own host name, but cannot forge these headers.
   */
  private void admit(Exchange exchange) {
    String host = exchange.headers.getOrDefault("host", "");
    int port = listener.getLocalPort();
    if (!host.equals("127.0.0.1:" + port) && !host.equals("localhost:" + port)) {
      throw new Refusal(403, "this is not the server of that host");
    } else if (!exchange
        .headers
        .getOrDefault("origin", "http://" + host)
        .equals("http://" + host)) {
      throw new Refusal(403, "another site may not ask");
    } else if (!credentials.admits(exchange.headers.getOrDefault("authorization", ""))) {
      throw new Refusal(401, "the token is missing or wrong");
    }
  }

  /**
   * Sends a refusal. A {@code GET /} without the token still gets the search page, which holds
   * nothing from the index, and through which a browser then sends the token.
   */
  private void refuse(Exchange exchange, Refusal refusal) throws IOException {
    if (refusal.status == 401 && exchange.route.equals("GET /")) {
      page.send(exchange, refusal.status);
    } else {
      exchange.reply(refusal.status, "text/plain", String.valueOf(refusal.getMessage()));
    }
  }

  private void answer(Exchange exchange, byte[] body) throws IOException {
    Future<?> work = threads.submit(() -> handle(exchange, body));
    try {
      // The time limit applies only until the reply begins. After that, the client sets the pace.
      while (!exchange.awaitLeaving(timeLimit)) {
        String late = "the search is over the limit of " + timeLimit.toSeconds() + " s";
        if (work.isDone() || exchange.reply(503, "text/plain", late)) {
          return;
        }
      }
    } finally {
      work.cancel(true);
    }
  }

  private void handle(Exchange exchange, byte[] body) {
    try {
      try {
        if (exchange.route.equals("POST /command")) {
          remote.answer(exchange, body);
        } else {
          page.answer(exchange);
        }
      } catch (Refusal refusal) {
        refuse(exchange, refusal);
      } catch (RuntimeException | OutOfMemoryError error) {
        boolean mistaken = error instanceof InvalidPatternException || error instanceof Failure;
        refuse(exchange, new Refusal(mistaken ? 400 : 500, Failure.reason(error)));
      }
    } catch (IOException left) {
      // The client has left, so there is nobody to tell.
    }
  }

  @Override
  public void close() throws IOException {
    try (listener;
        credentials) {
      threads.shutdownNow();
    }
  }
}
