package dev.weft.protocol;

import org.jspecify.annotations.Nullable;

/** A grid as the catalogue lists it. Without a folder, it is at the top. */
public record CatalogueEntry(String id, String name, @Nullable String folder) {}
