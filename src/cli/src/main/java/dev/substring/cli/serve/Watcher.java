package dev.substring.cli.serve;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import dev.substring.cli.input.Scope;
import dev.substring.cli.system.Failure;
import dev.substring.cli.system.FileNames;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Tracks the paths that have changed since the last update, and serves as the {@link Scope} of the
 * next. It watches each folder that a walk enters. Events only save work: if any may have been
 * lost, the next update checks everything.
 */
public final class Watcher implements Scope, Closeable {
  /**
   * Saving a file is several events, and a checkout thousands. So the watcher waits for a lull of
   * this length, for at most {@link #MAX_GATHER_MILLIS}.
   */
  private static final long LULL_MILLIS = 50;

  private static final long MAX_GATHER_MILLIS = 400;

  /**
   * The least time between periodic full checks while every folder is watched. They run even then,
   * since a network disk sends no events.
   */
  private static final long CHECK_MILLIS = 30_000;

  private static final long UNWATCHED_CHECK_MILLIS = 500;

  /** Full checks are spaced so that they take at most one part in this many of the time. */
  private static final int CHECK_SHARE = 50;

  private static final int UNWATCHED_CHECK_SHARE = 2;

  private final WatchService service = FileSystems.getDefault().newWatchService();
  private final int maxFolders;
  private final Consumer<String> notes;
  private final Map<WatchKey, Path> folders = new HashMap<>();

  /** The folders in which every entry matters. {@link #named} has the single paths that matter. */
  private final Set<Path> entered = new HashSet<>();

  private final Set<Path> named = new HashSet<>();
  private final Set<String> links = new HashSet<>();
  private final Set<String> changed = new HashSet<>();

  /**
   * The paths that a walk must pass through: the folders above each change, and the way to each
   * link, which may lead to a change too.
   */
  private final Set<String> onTheWay = new HashSet<>();

  private boolean everything = true;
  private boolean unwatched;
  private long started;
  private long nextCheck;

  /** Watches at most {@code maxFolders} folders, as if that were the system's limit. */
  public Watcher(int maxFolders, Consumer<String> notes) throws IOException {
    this.maxFolders = maxFolders;
    this.notes = notes;
  }

  /** Waits up to {@code millis} for a change, and returns whether an update is due. */
  public boolean await(long millis) throws InterruptedException {
    WatchKey key = service.poll(millis, TimeUnit.MILLISECONDS);
    for (long end = now() + MAX_GATHER_MILLIS;
        key != null;
        key = now() < end ? service.poll(LULL_MILLIS, TimeUnit.MILLISECONDS) : null) {
      take(key);
    }
    started = now();
    everything |= started >= nextCheck;
    // If a link has changed, its old target may still be reachable another way, which only a full
    // walk can tell.
    everything |= links.stream().anyMatch(link -> FileNames.isUnderAny(link, changed));
    onTheWay.clear();
    for (String path : changed) {
      addTheWayTo(path);
    }
    if (!changed.isEmpty()) {
      named.forEach(path -> addTheWayTo(FileNames.text(path)));
    }
    return everything || !changed.isEmpty();
  }

  private void take(WatchKey key) {
    Path folder = folders.get(key);
    for (WatchEvent<?> event : key.pollEvents()) {
      if (folder == null || !(event.context() instanceof Path name)) {
        everything = true;
      } else if (entered.contains(folder) || named.contains(folder.resolve(name))) {
        changed.add(
            FileNames.text(name.toString().equals(".gitignore") ? folder : folder.resolve(name)));
      }
    }
    if (!key.reset() && folder != null) {
      folders.remove(key);
      // Another folder may have taken its place.
      if (entered.remove(folder)) {
        changed.add(FileNames.text(folder));
      }
    }
  }

  private void addTheWayTo(String path) {
    for (int end = path.length(); end > 0 && onTheWay.add(path.substring(0, end)); ) {
      end = path.lastIndexOf('/', end - 1);
    }
  }

  /** Makes the next update check everything, because the changes are not known. */
  public void lostTrack() {
    everything = true;
  }

  /**
   * Records that an update has handled all due changes. If it read files, its duration says nothing
   * about the cost of a full check.
   */
  public void caughtUp(boolean readFiles) {
    if (everything) {
      long took = readFiles ? 0 : now() - started;
      nextCheck =
          now()
              + (unwatched
                  ? Math.max(UNWATCHED_CHECK_MILLIS, (UNWATCHED_CHECK_SHARE - 1) * took)
                  : Math.max(CHECK_MILLIS, CHECK_SHARE * took));
    }
    everything = false;
    changed.clear();
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  @Override
  public boolean covers(String real, String route) {
    return everything
        || FileNames.isUnderAny(real, changed)
        || (!route.equals(real) && FileNames.isUnderAny(route, changed));
  }

  @Override
  public boolean leadsIn(String real) {
    return onTheWay.contains(real);
  }

  @Override
  public void entering(Path folder) {
    entered.add(folder);
    watch(folder);
  }

  @Override
  public void named(Path path) {
    named.add(path);
    if (Files.isSymbolicLink(path)) {
      links.add(FileNames.text(path));
    }
    if (path.getParent() != null) {
      watch(path.getParent());
    }
  }

  /**
   * Watches a folder. A folder that has moved keeps its {@code WatchKey}, and gets its new path
   * here.
   */
  private void watch(Path folder) {
    try {
      if (folders.size() >= maxFolders) {
        throw new IOException("too many folders");
      }
      folders.put(folder.register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY), folder);
    } catch (IOException refused) {
      if (!unwatched && Files.isReadable(folder)) {
        unwatched = true;
        nextCheck = now();
        notes.accept(
            "cannot watch every folder ("
                + Failure.reason(refused)
                + "), so it looks for changes again and again");
      }
    }
  }

  @Override
  public void close() throws IOException {
    service.close();
  }
}
