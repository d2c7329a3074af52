/**
 * What the command line keeps in an index, and the folder that holds it. docs/index-format.md
 * describes the layout.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.cli.store;

import org.jspecify.annotations.NullMarked;
