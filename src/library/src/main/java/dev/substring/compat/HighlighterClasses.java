package dev.substring.compat;

/**
 * All that the library knows of the insides of Lucene's {@code UnifiedHighlighter}. It gives a
 * query no sign that it is the caller, and its jars are not required, so its classes are known by
 * name. {@code HighlighterClassesTest} fails if a release of Lucene renames one.
 */
public enum HighlighterClasses {
  /** The reader that {@code Weight.matches} is given, which renames fields. */
  RENAMING_READER("org.apache.lucene.search.uhighlight.FieldOffsetStrategy$"),

  /** The reader beneath that one if there is no index. */
  MEMORY_READER("org.apache.lucene.index.memory.MemoryIndex$"),

  /** A segment's terms, narrowed to those of one document's term vector. */
  NARROWED_TERMS("org.apache.lucene.search.uhighlight.TermVectorFilteredLeafReader$");

  /** All are nested classes. */
  private final String prefix;

  HighlighterClasses(String prefix) {
    this.prefix = prefix;
  }

  public boolean includes(Object object) {
    return object.getClass().getName().startsWith(prefix);
  }
}
