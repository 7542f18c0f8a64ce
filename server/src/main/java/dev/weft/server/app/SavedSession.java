package dev.weft.server.app;

import java.util.Map;

/**
 * What a session needs to carry on elsewhere.
 *
 * @param version that of the app's files, to which the keys of the values belong
 * @param ack the last action that the values take into account
 */
public record SavedSession(String version, long ack, Map<String, String> values) {}
