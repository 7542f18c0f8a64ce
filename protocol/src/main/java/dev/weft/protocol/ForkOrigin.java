package dev.weft.protocol;

/**
 * The grid and the event that a fork was made from, and what it takes over beside the table.
 *
 * @param name what that grid was called
 * @param columnsMade the highest number that a column's id had had
 */
public record ForkOrigin(String grid, String name, long at, Formatting rules, int columnsMade) {}
