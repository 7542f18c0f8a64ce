package dev.weft.server.app;

/**
 * Which draft a form uses, within its app. The host makes a document id of it that cannot be
 * guessed.
 *
 * @param key a digest of the shared key, or of the form and its record
 * @param shared otherwise each user has a draft of their own under this key
 */
public record DraftName(String key, boolean shared) {}
