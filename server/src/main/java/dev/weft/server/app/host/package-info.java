/**
 * Owns a node's sessions: their threads, their queues of inputs, and the world that answers their
 * requests. Start at {@link AppHost}. Everything here belongs to the gateway's loop, except the
 * draining of a queue.
 */
@NullMarked
package dev.weft.server.app.host;

import org.jspecify.annotations.NullMarked;
