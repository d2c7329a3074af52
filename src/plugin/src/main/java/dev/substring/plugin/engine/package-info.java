/**
 * The plugin's additions to the host's engine: terms for each {@code substring} field, and format
 * 2. The package also guards the indices that another plugin's engine runs.
 *
 * <p>Internal: free to change in any release.
 */
@NullMarked
package dev.substring.plugin.engine;

import org.jspecify.annotations.NullMarked;
