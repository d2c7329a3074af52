package dev.substring.source;

import org.apache.lucene.index.LeafReader;

/**
 * Where to look for a substring field.
 *
 * @param reader has the documents of the segment that is searched, under the same numbers
 */
public record IndexPlace(LeafReader reader, String field) {}
