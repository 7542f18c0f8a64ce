package dev.weft.protocol;

import org.jspecify.annotations.Nullable;

/** A folder of grids and other folders. Without a parent, it is at the top. */
public record Folder(String id, String name, @Nullable String parent) {}
