/**
 * Owns the syntax of formatting rules and filters. Start at {@link RulesSyntax}.
 *
 * <p>May touch: ANTLR. It knows no grid, so it cannot tell whether a column or preset exists.
 */
@NullMarked
package dev.weft.grammar.rules;

import org.jspecify.annotations.NullMarked;
