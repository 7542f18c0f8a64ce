/**
 * Owns a form's draft and the rules that change it. Start at {@link DraftDecider}.
 *
 * <p>A draft knows nothing of fields or validation, which belong to the app's session. It holds
 * only what people have changed, so nobody who opens it brings initial data that could reset it.
 *
 * <p>Invariant: no Vert.x, Hazelcast, clock or I/O.
 */
@NullMarked
package dev.weft.server.form;

import org.jspecify.annotations.NullMarked;
