package dev.weft.server.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Code;
import dev.weft.protocol.ColumnInfo;
import dev.weft.protocol.ColumnType;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Refusal;
import dev.weft.server.rules.RowFilter;
import dev.weft.server.table.Chunk;
import dev.weft.server.table.Keys;
import dev.weft.server.table.Table;
import dev.weft.server.table.Text;
import dev.weft.server.table.Utf8;
import dev.weft.server.table.Values;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps the rows where some cell contains a text, in any letter case. */
final class Search implements RowFilter {
  private static final int CACHED_KEYS = 4096;

  private final String folded;
  private final byte[] needle;
  private final int[] searched;

  Search(String text, List<ColumnInfo> infos, int[] columns) {
    if (text.length() > Limits.SEARCH_CHARACTERS) {
      throw new Refusal(
          Code.TOO_LARGE,
          "A search has at most %d characters.".formatted(Limits.SEARCH_CHARACTERS));
    }
    if (!Text.isWellFormed(text)) {
      throw Refusal.invalid("The search has half of a surrogate pair, so it is not valid Unicode.");
    }
    folded = Text.fold(text);
    needle = folded.getBytes(UTF_8);
    searched =
        IntStream.of(columns)
            .filter(column -> KeyText.mayContain(infos.get(column).type(), folded))
            .toArray();
  }

  @Override
  public boolean test(Table table, int slot) {
    return IntStream.of(searched).anyMatch(column -> isIn(table.column(column).get(slot)));
  }

  @Override
  public BitSet columns() {
    BitSet columns = new BitSet();
    IntStream.of(searched).forEach(columns::set);
    return columns;
  }

  @Override
  public Scan scan(Table table) {
    List<Finder> finders =
        IntStream.of(searched).mapToObj(i -> finder(table.column(i).type())).toList();
    long[] cells = new long[RowSet.BATCH];
    long[] found = new long[RowSet.BATCH];
    return (slots, count) -> {
      Arrays.fill(found, 0, count, 0);
      for (int i = 0; i < searched.length; i++) {
        Chunk chunk = table.column(searched[i]).chunkOf(slots[0]);
        if (finders.get(i).find(chunk, slots, count, cells)) {
          addFound(cells, count, found);
        }
      }
      return keepFound(slots, count, found);
    };
  }

  private static void addFound(long[] inColumn, int count, long[] found) {
    for (int i = 0; i < count; i++) {
      found[i] |= inColumn[i];
    }
  }

  private static int keepFound(int[] slots, int count, long[] found) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      slots[kept] = slots[i];
      kept += (int) found[i];
    }
    return kept;
  }

  private boolean isIn(@Nullable Object value) {
    return Text.fold(Values.toText(value)).contains(folded);
  }

  private interface Finder {
    /**
     * Writes 1 for each slot whose cell contains the text, or else 0. False means that none does.
     */
    boolean find(Chunk chunk, int[] slots, int count, long[] cells);
  }

  private Finder finder(ColumnType type) {
    if (!Keys.isText(type)) {
      return keyFinder(type);
    }
    Utf8 text = new Utf8();
    EntryMemo memo =
        new EntryMemo(
            (chunk, code) -> {
              if (type == ColumnType.LIST) {
                return isIn(chunk.entryValue(code)) ? 1 : 0;
              }
              chunk.entry(code, text);
              text.fold();
              return text.contains(needle) ? 1 : 0;
            });
    return (chunk, slots, count, cells) -> {
      if (memo.rulesOut(chunk, count)) {
        return false;
      }
      chunk.read(slots, count, cells);
      memo.answer(chunk, cells, count, 0);
      return true;
    };
  }

  /** Values repeat in most columns, so a small cache by key saves writing most of them out. */
  private Finder keyFinder(ColumnType type) {
    KeyText text = new KeyText(type);
    long[] cachedKeys = new long[CACHED_KEYS];
    byte[] cachedAnswers = new byte[CACHED_KEYS];
    Arrays.fill(cachedKeys, Keys.EMPTY);
    return (chunk, slots, count, cells) -> {
      chunk.read(slots, count, cells);
      for (int i = 0; i < count; i++) {
        long key = cells[i];
        int place = (int) ((key * 0x9E3779B97F4A7C15L) >>> 40) & (CACHED_KEYS - 1);
        if (cachedKeys[place] != key) {
          cachedKeys[place] = key;
          cachedAnswers[place] =
              (byte) (key != Keys.EMPTY && text.of(key).contains(needle) ? 1 : 0);
        }
        cells[i] = cachedAnswers[place];
      }
      return true;
    };
  }
}
