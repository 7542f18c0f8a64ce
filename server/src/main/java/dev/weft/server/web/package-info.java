/**
 * Owns the outside: HTTP routes, the WebSocket and the pages. Start at {@link GatewayVerticle}.
 *
 * <p>May touch: every package but {@code cli}.
 *
 * <p>Invariant: a route is added through {@link Routes}, which takes the rights that it needs, and
 * every failure leaves as a coded error.
 */
@NullMarked
package dev.weft.server.web;

import org.jspecify.annotations.NullMarked;
