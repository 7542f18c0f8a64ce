package dev.weft.protocol;

/** A grid as the catalogue lists it. */
public record CatalogueEntry(String id, String name) {}
