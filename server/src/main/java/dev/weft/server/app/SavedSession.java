package dev.weft.server.app;

import java.util.Map;

/**
 * What a session needs to carry on elsewhere.
 *
 * @param version that of the app's files, to which the keys of the values belong
 * @param ack the last action that the values take into account
 * @param mayHoldSecret whether the values may be made from a password, so that none may be recorded
 */
public record SavedSession(
    String version, long ack, Map<String, String> values, boolean mayHoldSecret) {}
