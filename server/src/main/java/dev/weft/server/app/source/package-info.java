/**
 * Owns an app's files, and their compilation into {@link Template}s. Start at {@link AppLoader}.
 */
@NullMarked
package dev.weft.server.app.source;

import org.jspecify.annotations.NullMarked;
