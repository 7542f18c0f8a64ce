package dev.weft.server.document;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Json;
import dev.weft.protocol.Person;
import dev.weft.protocol.Presence;
import dev.weft.protocol.ServerMessage;
import io.vertx.core.Future;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RoomTest implements Scheduler {
  private static final Presence ANN =
      new Presence(new Person("ann", "Ann"), "t", null, null, false);

  private final Room room = new Room(this);
  private List<Presence> seen = List.of();
  private long nowMillis;

  @BeforeEach
  void watch() {
    Link link =
        (node, update) ->
            seen =
                ((ServerMessage.Presences)
                        Json.read(((Wire.Update) update).json(), ServerMessage.class))
                    .tabs();
    room.watch(new Feed(link, "here", 1, 0));
  }

  @Test
  void theTabsOfANodeThatFallsSilentExpire() {
    room.report("there", List.of(ANN));
    nowMillis += Room.LEASE_MILLIS;
    room.tick();
    assertThat(seen).containsExactly(ANN);
    nowMillis++;
    room.tick();
    assertThat(seen).isEmpty();
  }

  @Test
  void aTabThatReconnectsElsewhereIsListedOnceAsItIsNow() {
    Presence typing = new Presence(ANN.user(), ANN.tab(), null, null, true);
    room.report("old", List.of(ANN));
    room.report("new", List.of(typing));
    nowMillis += 1000;
    room.report("old", List.of(ANN));
    assertThat(seen).containsExactly(typing);
  }

  @Override
  public <T> Future<T> offload(Lane lane, Callable<T> work) {
    throw new AssertionError("A room does no blocking work");
  }

  @Override
  public void after(long delayMillis, Runnable action) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long elapsedMillis() {
    return nowMillis;
  }

  @Override
  public long wallMillis() {
    return nowMillis;
  }
}
