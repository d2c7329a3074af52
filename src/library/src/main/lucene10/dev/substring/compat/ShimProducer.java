package dev.substring.compat;

import org.apache.lucene.codecs.DocValuesProducer;
import org.apache.lucene.index.DocValuesSkipper;
import org.apache.lucene.index.FieldInfo;

/** How a reader of doc values differs between Lucene 9 and 10; this is for 10. */
public abstract class ShimProducer extends DocValuesProducer {
  /** Binary values have none. */
  @Override
  public final DocValuesSkipper getSkipper(FieldInfo field) {
    throw new IllegalArgumentException("the field \"" + field.name + "\" has no skipper");
  }
}
