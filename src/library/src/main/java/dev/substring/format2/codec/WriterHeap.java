package dev.substring.format2.codec;

/**
 * One writer's part of the heap that all the writers in a JVM share. A writer that gets less writes
 * smaller chunks, which a later merge joins. None waits: Lucene may pause a merge for as long as
 * others run, and those would wait for it in turn.
 */
final class WriterHeap implements AutoCloseable {
  /** A chunk's text, the entries of its lists as they grow, and its columns, as measured. */
  private static final double HEAP_PER_TEXT_BYTE = 3.5;

  /** The text that all writers together may hold: a third of the heap, or one chunk of any size. */
  private static final long SHARED_BYTES =
      Math.max(
          Packing.STANDARD.sectionBytes(),
          (long) (Runtime.getRuntime().maxMemory() / 3.0 / HEAP_PER_TEXT_BYTE));

  /** What a writer may hold without asking. Its dictionary and lists are still worth their room. */
  private static final int OWN_BYTES = 1 << 20;

  private static long takenBytes;
  private static int takers;

  private int bytes;

  /** The text that this writer may hold now. */
  int room() {
    return Math.max(OWN_BYTES, bytes);
  }

  /** Asks for room for so much text, and gets what is free of it, up to an equal share. */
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
      // One byte, so that a writer who gets nothing counts among those who share.
      bytes = wanted == 0 ? 0 : (int) Math.max(Math.max(1, bytes), Math.min(wanted, most));
      takenBytes += bytes;
    }
  }
}
