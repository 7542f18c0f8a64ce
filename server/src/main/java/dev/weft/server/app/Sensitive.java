package dev.weft.server.app;

/** Offered by an input. What is entered in a sensitive one, or below it, is masked in traces. */
public interface Sensitive {
  boolean isSensitive();
}
