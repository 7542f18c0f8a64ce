package dev.weft.protocol;

import org.jspecify.annotations.Nullable;

/**
 * One tab that has a grid open.
 *
 * @param tab chosen by the tab, which knows itself by this and its user
 * @param cursor the active cell
 * @param corner the selection's opposite corner, if it has more than one cell
 */
public record Presence(
    Person user,
    String tab,
    @Nullable CellAddress cursor,
    @Nullable CellAddress corner,
    boolean typing) {}
