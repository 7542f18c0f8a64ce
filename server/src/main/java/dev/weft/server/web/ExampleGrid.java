package dev.weft.server.web;

import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.table.Table;
import dev.weft.server.table.TableBuilder;
import io.vertx.core.Future;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;

/** The grid of made-up orders that a new workspace starts with. */
final class ExampleGrid {
  private static final String ID = "example";
  private static final String NAME = "Example: fabric orders";
  private static final User AUTHOR = new User("weft", "Weft", Rights.BUILD);
  private static final int ORDERS = 500;

  private static final List<String> FABRICS =
      List.of(
          "Linen",
          "Denim",
          "Wool twill",
          "Corduroy",
          "Silk satin",
          "Canvas",
          "Jersey",
          "Tweed",
          "Velvet");
  private static final List<String> COLOURS =
      List.of("Indigo", "Ochre", "Moss", "Charcoal", "Ecru", "Madder red", "Slate", "Saffron");
  private static final List<String> CITIES =
      List.of(
          "Lisbon",
          "Kyoto",
          "Zürich",
          "Nairobi",
          "Montréal",
          "Oaxaca",
          "Jaipur",
          "Leeds",
          "Göteborg");
  private static final List<String> STATES =
      List.of("Quoted", "Weaving", "Dyeing", "Shipped", "Shipped", "Delivered");

  private ExampleGrid() {}

  /** Nodes that start together make the same commands, which then count once. */
  static Future<?> createIfFirstStart(Gateway gateway) {
    return gateway
        .readJournal(journal -> journal.head(Catalogue.ID) == 0)
        .compose(
            first ->
                first
                    ? gateway.gridCreator().create(ID, NAME, AUTHOR, blobs -> table())
                    : Future.succeededFuture());
  }

  private static Table table() {
    TableBuilder orders =
        new TableBuilder(
            List.of(
                new ColumnInfo("c1", "order", ColumnType.TEXT),
                new ColumnInfo("c2", "fabric", ColumnType.TEXT),
                new ColumnInfo("c3", "colour", ColumnType.TEXT),
                new ColumnInfo("c4", "ship to", ColumnType.TEXT),
                new ColumnInfo("c5", "status", ColumnType.CHOICE)
                    .withOptions(STATES.stream().distinct().toList()),
                new ColumnInfo("c6", "metres", ColumnType.INTEGER),
                new ColumnInfo("c7", "price", ColumnType.NUMBER),
                new ColumnInfo("c8", "due", ColumnType.DATE),
                new ColumnInfo("c9", "paid", ColumnType.BOOLEAN)));
    Random random = new Random(1);
    for (int order = 0; order < ORDERS; order++) {
      orders.addRow(
          "WF-" + (1001 + order),
          pick(FABRICS, random),
          pick(COLOURS, random),
          pick(CITIES, random),
          pick(STATES, random),
          5L * (2 + random.nextInt(120)),
          (180 + random.nextInt(1100)) * 5 / 100.0,
          LocalDate.of(2027, 1, 4).plusDays(order / 2 + random.nextInt(20)),
          random.nextInt(3) > 0);
    }
    return orders.build();
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
