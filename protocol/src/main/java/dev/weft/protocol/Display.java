package dev.weft.protocol;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the rules show a cell.
 *
 * @param text what to show in place of the value, where a formatter applied
 * @param style CSS properties and their values, where a style applied
 */
public record Display(@Nullable String text, @Nullable Map<String, String> style) {}
