package dev.weft.grammar;

import java.util.List;

/** As much of a tree as could be read, and the mistakes in the rest. */
public record Parsed<T>(T tree, List<Diagnostic> diagnostics) {}
