package dev.weft.server.app.components.data;

import dev.weft.protocol.Display;
import java.util.List;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * One item of a list.
 *
 * @param index its position as sorted and filtered
 * @param key what tells it from every other item, even where ids repeat
 * @param id its {@code idKey} field, or without one its place
 * @param place its position in the array, or the id of its row in the grid
 * @param display how the grid's rules show each of its columns
 */
record Item(
    int index,
    String key,
    Value value,
    Value id,
    long place,
    @Nullable List<@Nullable Display> display) {}
