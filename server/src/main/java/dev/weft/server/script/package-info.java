/**
 * Owns the running of app script: a {@link Sandbox} for each session, and the {@link Cell}s through
 * which a change reaches exactly what depends on it.
 *
 * <p>May touch: GraalJS, and the translations of {@code grammar.script}.
 *
 * <p>Invariant: a script sees nothing of the host but the functions that it is given, and takes its
 * time and its random numbers from its session, so the same inputs give the same results.
 */
@NullMarked
package dev.weft.server.script;

import org.jspecify.annotations.NullMarked;
