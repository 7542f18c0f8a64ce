/**
 * Owns the syntax of app script, and its translation into JavaScript. Start at {@link Scripts}.
 *
 * <p>A translation is a function of {@code __w}, the helpers of the server's {@code runtime.js},
 * and {@code __s}, an object that holds every name which the script does not declare itself.
 */
@NullMarked
package dev.weft.grammar.script;

import org.jspecify.annotations.NullMarked;
