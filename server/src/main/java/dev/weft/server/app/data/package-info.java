/**
 * Owns the data that apps and scripts reach by address: grids as REST collections, the files that
 * become grids, and other hosts. Start at {@link GridApi}. All of it belongs to the gateway's loop.
 */
@NullMarked
package dev.weft.server.app.data;

import org.jspecify.annotations.NullMarked;
