/**
 * Owns what is made of a log away from its owner: the exported {@link LogFile}, the {@link
 * Verifier}, and tests that are generated from it.
 *
 * <p>May touch: {@code document} and everything below it. All calls block, and none writes to a
 * server's journal.
 */
@NullMarked
package dev.weft.server.replay;

import org.jspecify.annotations.NullMarked;
