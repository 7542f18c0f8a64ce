/**
 * Owns what a session's trace says. Start at {@link Tracer}, which a live session and a replay use
 * alike.
 *
 * <p>Invariant: tracing runs no binding and no handler, so a session does the same without it.
 */
@NullMarked
package dev.weft.server.app.tracing;

import org.jspecify.annotations.NullMarked;
