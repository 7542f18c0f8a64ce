/**
 * Owns what is made of logs and recorded sessions away from their owners: the exported {@link
 * LogFile}, the {@link Verifier}, the {@link Archive} of sessions, and their {@link Replayer}.
 *
 * <p>May touch: {@code app} and everything below it. All calls block, and none writes to a server's
 * journal. A replayed session has no world: a request is answered from the recording, or not at
 * all.
 */
@NullMarked
package dev.weft.server.replay;

import org.jspecify.annotations.NullMarked;
