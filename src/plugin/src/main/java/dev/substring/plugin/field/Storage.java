package dev.substring.plugin.field;

/**
 * How a {@code substring} field is stored, and whether it offers doc values.
 *
 * @param packed whether it writes format 2
 * @param stored whether its values are a stored field too
 * @param docValues whether its values may be sorted and aggregated, which takes no extra space
 */
public record Storage(boolean packed, boolean stored, boolean docValues) {}
