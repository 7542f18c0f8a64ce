/**
 * Owns accounts and grants: their state, the rules that change it, and what follows from it. Start
 * at {@link dev.weft.server.access.Policy}.
 *
 * <p>May touch: {@code protocol} and {@code table}.
 *
 * <p>Invariant: no Vert.x, clock or I/O, and no password or token; only hashes and ids.
 */
@NullMarked
package dev.weft.server.access;

import org.jspecify.annotations.NullMarked;
