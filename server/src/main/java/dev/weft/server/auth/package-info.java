/**
 * Owns who somebody is: tokens, passwords and single sign-on. Start at {@link
 * dev.weft.server.auth.Credentials}. What they may do is the business of {@code access}.
 *
 * <p>May touch: Vert.x Auth, {@code protocol}, {@code access}, and the issuers that flags name.
 *
 * <p>Invariant: no cryptography of our own, and no token in a log or a message.
 */
@NullMarked
package dev.weft.server.auth;

import org.jspecify.annotations.NullMarked;
