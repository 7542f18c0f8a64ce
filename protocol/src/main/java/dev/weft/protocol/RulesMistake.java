package dev.weft.protocol;

/**
 * A mistake in rules or in a filter, for an editor to underline. Offsets count UTF-16 units from 0,
 * and lines and columns count from 1.
 */
public record RulesMistake(int from, int to, int line, int column, String message) {}
