/**
 * Owns the recording of sessions: entries with their causes, the masking of secrets, and storing
 * steps in batches. Start at {@link Recorder}.
 *
 * <p>May touch: the journal's {@code TraceLog}. It knows nothing of apps or sockets.
 *
 * <p>Invariant: no user waits for a trace. Whoever records only adds to a list.
 */
@NullMarked
package dev.weft.server.trace;

import org.jspecify.annotations.NullMarked;
