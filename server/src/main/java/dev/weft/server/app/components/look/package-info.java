/** Owns the components that arrange and show things, and hold no data of their own. */
@NullMarked
package dev.weft.server.app.components.look;

import org.jspecify.annotations.NullMarked;
