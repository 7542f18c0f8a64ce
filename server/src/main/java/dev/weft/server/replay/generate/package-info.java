/**
 * Owns the writing of Playwright tests from recorded sessions. Start at {@link TestGenerator}.
 *
 * <p>Invariant: what users typed or saw enters a test only as a quoted string.
 */
@NullMarked
package dev.weft.server.replay.generate;

import org.jspecify.annotations.NullMarked;
