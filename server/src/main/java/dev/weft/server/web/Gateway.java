package dev.weft.server.web;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Code;
import dev.weft.protocol.Command;
import dev.weft.protocol.GridCommand.NameVersion;
import dev.weft.protocol.GridCommand.Restore;
import dev.weft.protocol.Http;
import dev.weft.protocol.Internal;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.User;
import dev.weft.server.access.Access;
import dev.weft.server.app.data.GridApi;
import dev.weft.server.auth.Credentials;
import dev.weft.server.auth.Identity;
import dev.weft.server.document.Documents;
import dev.weft.server.document.GridCreator;
import dev.weft.server.document.Guard;
import dev.weft.server.document.Housekeeper;
import dev.weft.server.document.Router;
import dev.weft.server.document.Scheduler;
import dev.weft.server.journal.Journal;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What routes and sockets work with. All of it belongs to the gateway's loop. Whatever is done for
 * a user goes through the guard; the router is for the server's own steps.
 */
record Gateway(Services services, Router router, Guard guard, Edge edge, Scheduler scheduler) {
  /** JSON above this size is read on another thread, so that other users don't wait for it. */
  static final int INLINE_JSON_BYTES = 64 << 10;

  /** The holder of a token with the rights that they have now, or a {@link Refusal}. */
  Identity identify(@Nullable String token) {
    return admit(services.tokens().identify(token));
  }

  Identity admit(Identity signed) {
    return credentials().admit(signed, access(), guard.seq());
  }

  Access access() {
    return guard.policy().access();
  }

  Credentials credentials() {
    return services.security().credentials();
  }

  /** Checks a client's command and sends it to its owner. Refusals may also be thrown. */
  Future<Http.Receipt> submit(User user, String doc, String commandId, Command command) {
    if (command.getClass().isAnnotationPresent(Internal.class)) {
      throw Refusal.invalid(
          "Only the server itself sends '%s'.".formatted(Json.tagOf(command.getClass())));
    }
    if (Documents.isDraft(doc) && (command instanceof Restore || command instanceof NameVersion)) {
      return guard
          .requireDraft(user, doc)
          .compose(open -> guard.submit(user, doc, commandId, command));
    }
    return guard
        .submit(user, Documents.requireOpenId(doc), commandId, command)
        .compose(
            receipt ->
                Housekeeper.isNeededAfter(command, receipt)
                    ? housekeeper().settle().map(receipt)
                    : Future.succeededFuture(receipt));
  }

  Housekeeper housekeeper() {
    return new Housekeeper(router, services.store(), scheduler);
  }

  /** The catalogue's entry for a grid, or {@code not_found}. */
  Future<CatalogueEntry> findGrid(String id) {
    return router
        .catalogue()
        .map(
            catalogue ->
                catalogue
                    .find(id)
                    .orElseThrow(
                        () -> new Refusal(Code.NOT_FOUND, "There is no grid with that id.")));
  }

  <T> Future<T> readJournal(Function<Journal, T> read) {
    return scheduler.offload(Scheduler.Lane.PROMPT, () -> read.apply(services.store().journal()));
  }

  GridApi collections(Vertx vertx) {
    return new GridApi(vertx, guard, scheduler, services.store().journal());
  }

  GridCreator gridCreator() {
    return new GridCreator(router, services.store(), scheduler);
  }
}
