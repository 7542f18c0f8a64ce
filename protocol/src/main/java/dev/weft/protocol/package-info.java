/**
 * Owns the vocabulary that browser, server and journal share: commands, events and messages, as
 * records. The client's TypeScript types are generated from them. Start at {@link Command}.
 *
 * <p>May touch: Jackson.
 *
 * <p>Invariant: a record component is required in JSON unless it is {@code @Nullable}. Events are
 * stored for ever, so a component added to one must be {@code @Nullable}.
 */
@NullMarked
package dev.weft.protocol;

import org.jspecify.annotations.NullMarked;
