package dev.substring.plugin.field;

/**
 * What a {@code substring} field writes, and offers.
 *
 * @param packed whether it writes format 2
 * @param stored whether its values are a stored field too
 * @param docValues whether they may be sorted and aggregated, which takes no room of its own
 */
public record Storage(boolean packed, boolean stored, boolean docValues) {}
