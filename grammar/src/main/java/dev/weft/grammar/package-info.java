/**
 * Owns what Weft's languages share: places in a text, diagnostics, spelling suggestions, and asking
 * a grammar what may come next. Each language has a package below this one.
 *
 * <p>May touch: ANTLR.
 *
 * <p>Invariant: no text makes a parser throw. Mistakes come back as {@link Diagnostic}s.
 */
@NullMarked
package dev.weft.grammar;

import org.jspecify.annotations.NullMarked;
