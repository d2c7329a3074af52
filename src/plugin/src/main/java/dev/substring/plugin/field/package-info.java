/**
 * What a {@code substring} field writes, and where the text of any field is.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.plugin.field;

import org.jspecify.annotations.NullMarked;
