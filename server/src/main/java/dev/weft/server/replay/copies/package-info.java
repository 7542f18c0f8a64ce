/**
 * Owns the private copies on which generated tests run. Start at {@link Copies}.
 *
 * <p>Invariant: a copy changes no document that the catalogue names, nor the catalogue.
 */
@NullMarked
package dev.weft.server.replay.copies;

import org.jspecify.annotations.NullMarked;
