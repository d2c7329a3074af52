/** Exact substring, wildcard and regex search for Lucene. */
@NullMarked
package dev.substring;

import org.jspecify.annotations.NullMarked;
