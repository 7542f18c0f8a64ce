package dev.weft.protocol;

import org.jspecify.annotations.Nullable;

/** Where somebody was, in degrees and metres. */
public record GeoPosition(double latitude, double longitude, @Nullable Double altitude) {}
