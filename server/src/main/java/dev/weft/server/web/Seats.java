package dev.weft.server.web;

import dev.weft.protocol.ClientMessage;
import dev.weft.protocol.Ids;
import dev.weft.protocol.Person;
import dev.weft.protocol.Presence;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import dev.weft.server.document.Attendance;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where one socket shows its user to others, by the number of each subscription to presence. */
final class Seats {
  private static final int MAX_ID_CHARACTERS = 64;

  private static final class Taken {
    final Attendance.Seat seat;
    @Nullable Presence presence;

    Taken(Attendance.Seat seat) {
      this.seat = seat;
    }
  }

  private final Map<Long, Taken> bySub = new HashMap<>();
  private boolean away;

  boolean isEmpty() {
    return bySub.isEmpty();
  }

  void take(long sub, Attendance.Seat seat) {
    bySub.put(sub, new Taken(seat));
  }

  void announce(User user, ClientMessage.Announce message) {
    Taken taken = bySub.get(message.sub());
    if (taken == null) {
      // The subscription may have ended while this was on its way.
      return;
    }
    requireShort(message.tab());
    Stream.concat(Stream.ofNullable(message.cursor()), Stream.ofNullable(message.corner()))
        .forEach(cell -> requireShort(cell.column()));
    Presence presence =
        new Presence(
            Person.of(user),
            message.tab(),
            message.cursor(),
            message.corner(),
            Boolean.TRUE.equals(message.typing()));
    taken.presence = presence;
    taken.seat.show(presence);
  }

  /** A socket that has gone silent is hidden long before it is given up. */
  void setAway(boolean isAway) {
    if (away == isAway) {
      return;
    }
    away = isAway;
    for (Taken taken : bySub.values()) {
      if (away || taken.presence == null) {
        taken.seat.hide();
      } else {
        taken.seat.show(taken.presence);
      }
    }
  }

  void leave(long sub) {
    Optional.ofNullable(bySub.remove(sub)).ifPresent(taken -> taken.seat.hide());
  }

  void leaveAll() {
    List.copyOf(bySub.keySet()).forEach(this::leave);
  }

  private static void requireShort(String id) {
    if (!Ids.isFit(id) || id.length() > MAX_ID_CHARACTERS) {
      throw Refusal.invalid(
          "In presence, the id of a tab or a column has 1 to %d characters, and no control characters."
              .formatted(MAX_ID_CHARACTERS));
    }
  }
}
