/**
 * What the API has in common with the project's command line and plugins, which may use this
 * package and no other internal one.
 *
 * <p>Internal: not exported, and free to change in any release.
 */
@NullMarked
package dev.substring.shared;

import org.jspecify.annotations.NullMarked;
