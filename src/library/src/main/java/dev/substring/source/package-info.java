/**
 * The interface between a search and the places where a segment's text is. {@link
 * dev.substring.source.SegmentSource} is the place to start.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.source;

import org.jspecify.annotations.NullMarked;
