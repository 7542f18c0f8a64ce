package dev.weft.server.web;

/**
 * A route and who may use it.
 *
 * @param level on the grid that the path names, if it does; or {@link Needs#NOTHING}
 */
public record DeclaredRoute(String method, String path, int level) {}
