/**
 * What differs between Lucene 9 and 10, and what rests on how Lucene works inside. The classes
 * named {@code Shim*} are written once for each major version.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.compat;

import org.jspecify.annotations.NullMarked;
