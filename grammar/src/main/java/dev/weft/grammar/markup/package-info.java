/**
 * Owns the syntax of app markup. Start at {@link MarkupSyntax}. What tags and attributes mean is
 * the server's business.
 */
@NullMarked
package dev.weft.grammar.markup;

import org.jspecify.annotations.NullMarked;
