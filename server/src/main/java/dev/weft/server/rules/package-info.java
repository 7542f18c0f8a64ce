/**
 * Owns the meaning of the rules language. {@link Filters} compiles the filters of views, and {@link
 * Rules} how cells look. {@link Completer}, {@link Rewriting} and {@link RulesJson} serve editing.
 *
 * <p>May touch: {@code grammar} syntax trees, {@code table} and {@code protocol} records.
 *
 * <p>Invariant: no Vert.x, Hazelcast, clock or I/O. Rules never change a value.
 */
@NullMarked
package dev.weft.server.rules;

import org.jspecify.annotations.NullMarked;
