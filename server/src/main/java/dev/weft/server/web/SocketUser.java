package dev.weft.server.web;

import static java.util.Objects.requireNonNull;

import dev.weft.protocol.Code;
import dev.weft.protocol.Needs;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import dev.weft.server.auth.Identity;
import dev.weft.server.document.Documents;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Who is at the other end of a socket, for as long as their token and their account say so. */
final class SocketUser {
  private static final ClassValue<Needs> NEEDS =
      new ClassValue<>() {
        @Override
        protected Needs computeValue(Class<?> message) {
          return requireNonNull(message.getAnnotation(Needs.class), message + " declares no level");
        }
      };

  private final Gateway gateway;
  private @Nullable Identity identity;

  SocketUser(Gateway gateway) {
    this.gateway = gateway;
  }

  boolean isKnown() {
    return identity != null;
  }

  User user() {
    return requireNonNull(identity).user();
  }

  String docMeantBy(String id) {
    return Documents.meantBy(requireNonNull(identity), id);
  }

  /** Throws a {@link Refusal} if the token is not good. */
  Identity signIn(@Nullable String token) {
    identity = gateway.identify(token);
    return identity;
  }

  /** Refuses a message whose declared level is not reached. The {@link Guard} judges documents. */
  void requireMaySend(Object message) {
    Needs needs = NEEDS.get(message.getClass());
    if (needs.value() == Needs.NOTHING) {
      return;
    }
    if (identity == null) {
      throw new Refusal(Code.UNAUTHORIZED, "The first message must be a hello with a token.");
    }
    if (!needs.onDocument()) {
      user().require(needs.value(), "send this message");
    }
  }

  boolean hasExpired() {
    return identity != null
        && identity.expires().toEpochMilli() <= gateway.scheduler().wallMillis();
  }

  /** Whether their rights or name have changed. Throws a {@link Refusal} if they are shut out. */
  boolean hasChanged() {
    return identity != null && !gateway.admit(identity).user().equals(identity.user());
  }

  /** A later token, if one is due. The socket counts by it from now on. */
  Optional<String> renew() {
    Optional<String> later = Optional.ofNullable(identity).flatMap(gateway.credentials()::renew);
    later.ifPresent(token -> identity = gateway.services().tokens().identify(token));
    return later;
  }
}
