/**
 * Reads archives and packed files, within a limit on what they unpack to.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.cli.archive;

import org.jspecify.annotations.NullMarked;
