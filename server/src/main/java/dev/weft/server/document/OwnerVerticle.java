package dev.weft.server.document;

import static java.util.Objects.requireNonNull;

import dev.weft.server.cluster.ClusterMember;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs a node's {@link Owner} on an event loop of its own. */
public final class OwnerVerticle extends VerticleBase {
  private final ClusterMember member;
  private final DocumentStore store;
  private final Workers workers;
  private final Metrics metrics;
  private @Nullable Owner owner;

  public OwnerVerticle(
      ClusterMember member, DocumentStore store, Workers workers, Metrics metrics) {
    this.member = member;
    this.store = store;
    this.workers = workers;
    this.metrics = metrics;
  }

  @Override
  public Future<?> start() {
    BusLink link = BusLink.ofOwner(context, member.nodeId());
    Predicate<String> isPlacedHere = doc -> member.placement().ownerOf(doc).equals(member.nodeId());
    Owner started = new Owner(link, store, workers.on(context), metrics, isPlacedHere);
    owner = started;
    vertx.setPeriodic(Owner.TICK_MILLIS, timer -> started.tick());
    return link.listen(started::receive);
  }

  /** Closes the documents that nobody is using. Blocks, so it is not for an event loop. */
  public void closeUnused() {
    onLoop(
        running -> {
          running.closeUnused();
          return true;
        });
  }

  /** Blocks, so it is not for an event loop. */
  public boolean isCommitting() {
    return onLoop(Owner::isCommitting);
  }

  private boolean onLoop(Predicate<Owner> action) {
    CompletableFuture<Boolean> result = new CompletableFuture<>();
    context.runOnContext(turn -> result.complete(action.test(requireNonNull(owner))));
    return result.completeOnTimeout(false, 1, TimeUnit.SECONDS).join();
  }
}
