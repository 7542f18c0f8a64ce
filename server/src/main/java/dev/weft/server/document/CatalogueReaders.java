package dev.weft.server.document;

import dev.weft.protocol.Code;
import dev.weft.protocol.Json;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.ServerMessage;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.catalogue.CatalogueMask;
import dev.weft.server.table.Mask;
import dev.weft.server.view.Frame;
import io.vertx.core.Future;
import java.util.Set;

/** The catalogue is small, so its subscribers get all of it after each change. */
final class CatalogueReaders implements Readers<Catalogue> {
  private final Audience audience = new Audience();
  private final CatalogueMask mask;
  private final Chronicle<Catalogue> chronicle;
  private Version<Catalogue> version;

  CatalogueReaders(Version<Catalogue> version, Mask mask, Chronicle<Catalogue> chronicle) {
    this.chronicle = chronicle;
    this.mask = new CatalogueMask(mask);
    this.version = version;
  }

  @Override
  public void advance(Version<Catalogue> later) {
    boolean changed = later.seq() != version.seq();
    version = later;
    if (changed && isBusy()) {
      audience.publish(version.seq(), listing());
    }
  }

  @Override
  public Future<byte[]> answer(Question question) {
    if (question instanceof Question.History history) {
      return chronicle.answer(history.read(), version, Set.of());
    }
    return question instanceof Question.WholeCatalogue
        ? Future.succeededFuture(Json.bytes(mask.over(version.state())))
        : Future.failedFuture(new Refusal(Code.NOT_FOUND, "The catalogue is not a grid."));
  }

  @Override
  public void watch(Subject subject, Feed feed) {
    if (subject.topic() != null) {
      throw Refusal.invalid("Only a grid has topics.");
    }
    audience.join(feed, version.seq());
    audience.welcome(version.seq(), this::listing);
  }

  @Override
  public void end(Problem problem) {
    audience.end(problem);
  }

  @Override
  public void tick() {}

  @Override
  public boolean isBusy() {
    return !audience.isGone();
  }

  private ServerMessage listing() {
    Catalogue catalogue = mask.over(version.state());
    return new ServerMessage.Listing(
        Frame.ANY_SUB,
        version.seq(),
        catalogue.grids(),
        catalogue.folders(),
        catalogue.trash(),
        catalogue.viewsInUse(),
        catalogue.presets());
  }
}
