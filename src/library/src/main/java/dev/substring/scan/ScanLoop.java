package dev.substring.scan;

import org.jspecify.annotations.Nullable;

/** Finds the next place where a probe passes, many places at a time. */
public abstract class ScanLoop {
  /**
   * A lazy holder. The loops are subclasses, so {@link ScanLoop} must be initialised before they
   * are made.
   */
  private static final class Loops {
    static final ScanLoop PLAIN = new PlainLoop();
    static final @Nullable ScanLoop VECTOR = loadVectorLoop();
  }

  ScanLoop() {}

  /** The loop that runs on any JVM. */
  public static ScanLoop plain() {
    return Loops.PLAIN;
  }

  /** The Vector API loop if the JVM has that module and wide enough vectors, else the plain one. */
  public static ScanLoop best() {
    return Loops.VECTOR != null ? Loops.VECTOR : Loops.PLAIN;
  }

  /**
   * The first place in {@code [from, to)} where the probe passes, or {@code to}. The probe's span
   * fits in the array at each of them. Bytes after that may be read, but make no difference.
   *
   * @param expectedGap a guess at how far off that place is
   */
  abstract int find(Probe probe, byte[] bytes, int from, int to, int expectedGap);

  /**
   * An instance of this loop for one thread, which may keep scratch memory. Call {@link #find} only
   * on such an instance.
   */
  ScanLoop forOneThread() {
    return this;
  }

  private static @Nullable ScanLoop loadVectorLoop() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return null;
    }
    try {
      return Class.forName("dev.substring.scan.VectorLoop")
          .asSubclass(ScanLoop.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError | SecurityException unusable) {
      // The incubating API may change, or be out of this class loader's sight. Only speed is lost.
      return null;
    }
  }
}
