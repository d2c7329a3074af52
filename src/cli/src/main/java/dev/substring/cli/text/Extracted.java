package dev.substring.cli.text;

import org.jspecify.annotations.Nullable;

/**
 * What a reader sees of a document. Each paragraph is a line, and in a PDF each printed line.
 *
 * @param damage why some of its text may be missing, or null
 */
public record Extracted(String text, Outline outline, @Nullable String damage) {}
