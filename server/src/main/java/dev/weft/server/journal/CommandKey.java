package dev.weft.server.journal;

/** What makes two commands to one document the same command. */
public record CommandKey(String user, String commandId) {}
