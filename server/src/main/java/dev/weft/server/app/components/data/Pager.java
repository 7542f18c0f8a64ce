package dev.weft.server.app.components.data;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.PropertyKind;
import io.vertx.core.Future;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/** The page that a Pagination or a Table is at. */
final class Pager {
  static final ComponentType TYPE =
      new ComponentType("Pagination", "Buttons that move between pages. The app fetches each page.")
          .serverProperty(
              "itemCount",
              PropertyKind.NUMBER,
              "How many there are. Without it, only previous and next.")
          .property("hasPrevPage", PropertyKind.FLAG, "Enables its button, without `itemCount`.")
          .property("hasNextPage", PropertyKind.FLAG, "Enables its button, without `itemCount`.")
          .property("orientation", PropertyKind.TEXT, "`horizontal` or `vertical`.")
          .with(Pager::declare)
          .controlledBy(self -> new Pager(self, () -> self.props().integer("itemCount", -1)));

  private final Instance owner;
  private final IntSupplier count;
  private final Setting index;
  private final Setting size;

  static void declare(ComponentType type) {
    type.serverProperty("pageIndex", PropertyKind.NUMBER, "The page, from 0.")
        .serverProperty(
            "pageSize", PropertyKind.NUMBER, "The first of the options, or 10, unless given.")
        .property("pageSizeOptions", PropertyKind.DATA, "The sizes that the user may choose.")
        .property(
            "maxVisiblePages", PropertyKind.NUMBER, "How many numbered buttons there are: 1.");
    Stream.of("showPageInfo", "showPageSizeSelector", "showCurrentPage")
        .forEach(name -> type.property(name, PropertyKind.FLAG, "False leaves that part out."));
    Stream.of("pageSizeSelectorPosition", "buttonRowPosition", "pageInfoPosition")
        .forEach(name -> type.property(name, PropertyKind.TEXT, "`start`, `center` or `end`."));
    Stream.of("moveFirst()", "movePrev()", "moveNext()", "moveLast()")
        .forEach(name -> type.member(name, "Goes to that page."));
    type.event("pageDidChange", "Gets the page's index, its size and the number of items.")
        .event("pageSizeDidChange", "Gets the size.")
        .member("currentPage", "From 1.")
        .member("currentPageSize", "The size.")
        .shows("page", PropertyKind.DATA);
  }

  Pager(Instance owner, IntSupplier count) {
    this.owner = owner;
    this.count = count;
    index = new Setting(owner, "pageIndex", () -> owner.props().integer("pageIndex", 0));
    size =
        new Setting(
            owner,
            "pageSize",
            () -> owner.props().integer("pageSize", options().path(0).asInt(10)));
    owner.show(
        "page",
        () ->
            Json.mapper()
                .createObjectNode()
                .put("index", index())
                .put("size", size())
                .put("count", count.getAsInt()));
    owner.on("page", args -> go(args.path(0).asInt()));
    owner.on("pageSize", args -> resize(args.path(0).asInt()));
    owner
        .api()
        .value("currentPage", () -> index() + 1)
        .value("currentPageSize", this::size)
        .method("moveFirst", arguments -> go(0))
        .method("movePrev", arguments -> go(index() - 1))
        .method("moveNext", arguments -> go(index() + 1))
        .method("moveLast", arguments -> go(count.getAsInt() < 0 ? index() : lastIndex()));
  }

  private JsonNode options() {
    return owner.props().json("pageSizeOptions");
  }

  int size() {
    return Math.max(1, Math.min(size.get().asInt(), Limits.ROWS));
  }

  int index() {
    return Math.max(0, Math.min(index.get().asInt(), lastIndex()));
  }

  private int lastIndex() {
    return ((count.getAsInt() < 0 ? Limits.ROWS : count.getAsInt()) - 1) / size();
  }

  Future<?> go(int wanted) {
    int target = Math.max(0, Math.min(wanted, lastIndex()));
    boolean moves = target != index();
    index.set(target);
    return moves ? announce() : Future.succeededFuture();
  }

  private Future<?> announce() {
    return owner
        .fire("pageDidChange", index(), size(), count.getAsInt() < 0 ? null : count.getAsInt())
        .otherwiseEmpty();
  }

  /** The first item of the page stays on it. */
  private void resize(int wanted) {
    if (wanted > 0
        && wanted != size()
        && options().valueStream().anyMatch(option -> option.asInt() == wanted)) {
      index.set(index() * size() / wanted);
      size.set(wanted);
      owner.fire("pageSizeDidChange", wanted).onSuccess(handled -> announce());
    }
  }
}
