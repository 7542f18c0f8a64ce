package dev.weft.protocol;

/** An error in an app, with the place and the line of source where it happened. */
public record AppMistake(String file, int line, int column, String source, String message) {}
