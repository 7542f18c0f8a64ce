package dev.weft.server.grid;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.DateOrder;
import dev.weft.protocol.DecimalMark;
import dev.weft.protocol.GridAnswer.ConversionAnswer;
import dev.weft.protocol.GridAnswer.Misfit;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.server.table.Column;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import dev.weft.server.table.Values;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one column would become with another type. */
public final class TypeChange {
  private static final int MAX_EXAMPLES = 100;
  private static final int MAX_EXAMPLE_CHARACTERS = 200;

  private final Table table;
  private final Column source;
  private final ColumnInfo target;
  private final Converter converter;
  private final BitSet failing = new BitSet();
  private int filled;

  public TypeChange(
      Table table,
      String column,
      ColumnType type,
      @Nullable DateOrder dateOrder,
      @Nullable DecimalMark decimalMark) {
    this.table = table;
    source = table.column(column);
    ColumnInfo typed = source.info().withType(type);
    target = ColumnRules.hasOptions(type) ? typed : typed.withOptions(null);
    converter = new Converter(table, source, target, dateOrder, decimalMark);
  }

  public ConversionAnswer preview(long seq) {
    for (int slot = 0; slot < table.order().slotCount(); slot++) {
      var unused = tally(slot);
    }
    return new ConversionAnswer(seq, filled, failing.cardinality(), examples());
  }

  /** Deleted rows are converted too, since an undo may bring them back. */
  Column convert(int maxEmptied) {
    int slotCount = table.order().slotCount();
    BitSet all = new BitSet();
    all.set(0, slotCount);
    Column converted = Column.empty(target).rewrite(all, slotCount, this::tally);
    if (failing.cardinality() > Math.max(0, maxEmptied)) {
      Misfit first = examples().get(0);
      throw new Refusal(
          Code.CONFLICT,
          "This would empty %s, and 'maxEmptied' allows %d. Row %d: %s"
              .formatted(
                  Summaries.counted(failing.cardinality(), "cell"),
                  maxEmptied,
                  first.row(),
                  first.reason()));
    }
    return converted;
  }

  private @Nullable Object tally(int slot) {
    Object value = converter.at(slot).value();
    if (source.chunkOf(slot).read(slot) != Keys.EMPTY && table.order().contains(slot)) {
      filled++;
      failing.set(slot, value == null);
    }
    return value;
  }

  private List<Misfit> examples() {
    return failing.stream().limit(MAX_EXAMPLES).mapToObj(this::misfit).toList();
  }

  private Misfit misfit(int slot) {
    String text = Values.toText(source.get(slot));
    Refusal refusal = converter.at(slot).refusal();
    String reason =
        refusal == null
            ? Problem.quote(text) + " stands for an empty cell."
            : refusal.problem().message();
    int[] start = text.codePoints().limit(MAX_EXAMPLE_CHARACTERS).toArray();
    return new Misfit(Table.idOf(slot), new String(start, 0, start.length), reason);
  }
}
