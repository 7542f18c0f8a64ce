/**
 * Owns the command line, and puts a node together from the other packages. Start at {@link Main}.
 *
 * <p>May touch: everything.
 *
 * <p>Invariant: results go to standard output and everything else to standard error. A failure is
 * one plain sentence and a status other than 0.
 */
@NullMarked
package dev.weft.server.cli;

import org.jspecify.annotations.NullMarked;
