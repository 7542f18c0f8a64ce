/**
 * Owns who somebody is: making and checking tokens. What they may do is declared on each route and
 * command.
 *
 * <p>May touch: Vert.x Auth and {@code protocol}.
 *
 * <p>Invariant: no cryptography of our own, and no token in a log or a message.
 */
@NullMarked
package dev.weft.server.auth;

import org.jspecify.annotations.NullMarked;
