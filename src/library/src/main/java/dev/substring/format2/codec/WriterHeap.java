package dev.substring.format2.codec;

/**
 * One writer's part of the heap that all the writers in a JVM share. A writer that gets less writes
 * smaller chunks, which a later merge joins. No writer waits for memory, because that could
 * deadlock: Lucene may pause a merge for as long as other merges run, and those would be waiting
 * for the paused merge's memory.
 */
final class WriterHeap implements AutoCloseable {
  /**
   * The measured heap per byte of a chunk's text: for the text, the growing entries of its lists,
   * and its columns.
   */
  private static final double HEAP_PER_TEXT_BYTE = 3.5;

  /** The text that all writers together may hold: a third of the heap, or one chunk of any size. */
  private static final long SHARED_BYTES =
      Math.max(
          Packing.STANDARD.sectionBytes(),
          (long) (Runtime.getRuntime().maxMemory() / 3.0 / HEAP_PER_TEXT_BYTE));

  /**
   * The bytes of text that a writer may hold without asking. In a chunk of this size, the
   * dictionary and lists are still worth their space.
   */
  private static final int OWN_BYTES = 1 << 20;

  private static long takenBytes;
  private static int takers;

  private int bytes;

  /** The text that this writer may hold now. */
  int room() {
    return Math.max(OWN_BYTES, bytes);
  }

  /**
   * Asks for room for {@code wanted} bytes of text, and gets as much as is free, up to an equal
   * share.
   */
  void ask(int wanted) {
    if (wanted > OWN_BYTES) {
      change(wanted);
    }
  }

  /** Gives the room back. It can be asked for again. */
  @Override
  public void close() {
    change(0);
  }

  private void change(int wanted) {
    synchronized (WriterHeap.class) {
      takers += Integer.signum(wanted) - Integer.signum(bytes);
      takenBytes -= bytes;
      long most = Math.min(SHARED_BYTES - takenBytes, SHARED_BYTES / Math.max(1, takers));
      // At least one byte, so that a writer that gets nothing still counts among the takers.
      bytes = wanted == 0 ? 0 : (int) Math.max(Math.max(1, bytes), Math.min(wanted, most));
      takenBytes += bytes;
    }
  }
}
