package dev.weft.server.document;

import dev.weft.server.cluster.NodeIds;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.eventbus.DeliveryOptions;
import io.vertx.core.eventbus.EventBus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A {@link Link} over the event bus. What one turn of the loop sends to a node travels as one. */
public final class BusLink implements Link {
  static final String OWNER = "owner";
  static final String ROUTER = "router";

  private static final Logger LOG = LoggerFactory.getLogger(BusLink.class);
  private static final DeliveryOptions REMOTE =
      new DeliveryOptions().setCodecName(EnvelopeCodec.NAME);
  private static final DeliveryOptions LOCAL = new DeliveryOptions(REMOTE).setLocalOnly(true);

  private final Context context;
  private final String self;
  private final String ownRole;
  private final String otherRole;
  private Map<String, List<Wire>> outgoing = new HashMap<>();

  private BusLink(Context context, String self, String ownRole, String otherRole) {
    this.context = context;
    this.self = self;
    this.ownRole = ownRole;
    this.otherRole = otherRole;
  }

  static BusLink ofOwner(Context context, String self) {
    return new BusLink(context, self, OWNER, ROUTER);
  }

  public static BusLink ofRouter(Context context, String self) {
    return new BusLink(context, self, ROUTER, OWNER);
  }

  /** Hands the messages for this role to the receiver, with the node that sent them. */
  public Future<Void> listen(BiConsumer<String, List<Wire>> receiver) {
    return context
        .owner()
        .eventBus()
        .<EnvelopeCodec.Envelope>consumer(NodeIds.address(ownRole, self))
        .handler(delivery -> receiver.accept(delivery.body().from(), delivery.body().messages()))
        .completion();
  }

  @Override
  public void send(String node, Wire message) {
    if (outgoing.isEmpty()) {
      context.runOnContext(turn -> flush());
    }
    outgoing.computeIfAbsent(node, first -> new ArrayList<>()).add(message);
  }

  private void flush() {
    Map<String, List<Wire>> sending = outgoing;
    outgoing = new HashMap<>();
    sending.forEach(this::post);
  }

  private void post(String node, List<Wire> messages) {
    EventBus bus = context.owner().eventBus();
    try {
      bus.send(
          NodeIds.address(otherRole, node),
          new EnvelopeCodec.Envelope(self, messages),
          node.equals(self) ? LOCAL : REMOTE);
    } catch (IllegalStateException closing) {
      // Vert.x throws when a write meets its connection's end. The other nodes still get theirs.
      LOG.debug("Messages to {} were lost, and will be asked for again", node, closing);
    }
  }
}
