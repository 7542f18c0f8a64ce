/**
 * Owns the built-in components, each a {@link dev.weft.server.app.ComponentType} with its
 * controller. {@link Library} lists them. Each has a view of the same name in {@code
 * client-js/src/apps}.
 */
@NullMarked
package dev.weft.server.app.components;

import org.jspecify.annotations.NullMarked;
