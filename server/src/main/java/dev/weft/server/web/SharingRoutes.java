package dev.weft.server.web;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.Accounts;
import dev.weft.protocol.Person;
import dev.weft.protocol.Rights;
import dev.weft.server.access.Access;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import java.util.List;

/** A grid's sharing and its links, for those who may build it. */
final class SharingRoutes {
  private final Gateway gateway;

  SharingRoutes(Gateway gateway) {
    this.gateway = gateway;
  }

  void addTo(Routes routes) {
    routes.add(HttpMethod.GET, "/api/grids/:id/sharing", Rights.BUILD, this::read);
    routes.add(HttpMethod.POST, "/api/grids/:id/sharing", Rights.BUILD, this::share);
    routes.add(HttpMethod.POST, "/api/grids/:id/links", Rights.BUILD, this::createLink);
    routes.add(
        HttpMethod.POST, "/api/grids/:id/links/:link/revoke", Rights.BUILD, this::revokeLink);
  }

  private Future<?> read(Call call) {
    return gateway
        .findGrid(call.doc())
        .compose(grid -> gateway.guard().catchUp())
        .compose(current -> answer(call));
  }

  private Future<?> share(Call call) {
    return call.body(Accounts.SharingChange.class)
        .compose(
            change ->
                apply(
                    call, new AccessCommand.Share(call.doc(), change.sharing(), change.expect())));
  }

  private Future<?> createLink(Call call) {
    return call.body(Accounts.LinkRequest.class)
        .compose(
            request -> {
              long expiresMillis = AccountRoutes.expiryAfter(request.days(), gateway.scheduler());
              return apply(
                  call, new AccessCommand.CreateLink(call.doc(), request.rights(), expiresMillis));
            });
  }

  private Future<?> revokeLink(Call call) {
    return apply(call, new AccessCommand.RevokeLink(call.doc(), call.pathParameter("link")));
  }

  private Future<Void> apply(Call call, AccessCommand command) {
    return gateway
        .findGrid(call.doc())
        .compose(grid -> gateway.guard().change(call.user(), command))
        .compose(changed -> answer(call));
  }

  private Future<Void> answer(Call call) {
    Access access = gateway.access();
    String page = call.urlOf("/grids/" + call.doc() + "#token=");
    List<Accounts.LinkInfo> links =
        access.linksOf(call.doc()).stream()
            .map(link -> new Accounts.LinkInfo(link, page + gateway.credentials().forLink(link)))
            .toList();
    List<Person> people =
        access.accounts().values().stream()
            .filter(account -> !account.disabled())
            .map(account -> Person.of(account.user()))
            .toList();
    return call.json(new Accounts.SharingInfo(access.sharingOf(call.doc()), links, people));
  }
}
