/**
 * Owns the inputs and forms of apps. Start at {@link Field} for an input, at {@link Form} for a
 * form's values, and at {@link Submitting} for the way from a press on Save to the targets.
 *
 * <p>Invariant: the page is not trusted. It sends what was typed, and every check is made here.
 */
@NullMarked
package dev.weft.server.app.forms;

import org.jspecify.annotations.NullMarked;
