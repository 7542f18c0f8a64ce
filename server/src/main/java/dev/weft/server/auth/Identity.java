package dev.weft.server.auth;

import dev.weft.protocol.User;
import java.time.Instant;

/** Who holds a token, and until when. */
public record Identity(User user, Instant expires) {}
