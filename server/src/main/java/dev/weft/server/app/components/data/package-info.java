/**
 * Owns the components that fetch data and those that show long lists of it. {@link Rows} is how
 * each of the latter reads an array or the windows of a grid.
 */
@NullMarked
package dev.weft.server.app.components.data;

import org.jspecify.annotations.NullMarked;
