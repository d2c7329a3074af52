package dev.substring.compat;

import org.apache.lucene.codecs.DocValuesProducer;

/** How a reader of doc values differs between Lucene 9 and 10; this is for 9. */
public abstract class ShimProducer extends DocValuesProducer {}
