package dev.weft.server.view;

import static java.util.Objects.requireNonNull;

import dev.weft.server.table.RowOrder;
import dev.weft.server.table.Table;
import dev.weft.server.table.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Sorts rows into a view's order: by position first, then stably by the first word of the first
 * key, and then each group of ties by its next word.
 */
final class RowSorter {
  /** Texts that agree in this many words are compared whole, or long ones would take for ever. */
  private static final int MAX_DEPTH = 8;

  private final Table table;
  private final List<SortKey> keys;
  private final int[] slots;
  private final long[] words;
  private final RadixSort radix;
  private final Utf8 scratch = new Utf8();

  private RowSorter(Table table, List<SortKey> keys, int[] slots) {
    this.table = table;
    this.keys = keys;
    this.slots = slots;
    words = new long[slots.length];
    radix = new RadixSort(words, slots);
  }

  static void sort(Table table, List<SortKey> keys, int[] slots) {
    RowSorter sorter = new RowSorter(table, keys, slots);
    RowOrder.Positions positions = table.order().positions();
    Arrays.setAll(sorter.words, i -> positions.of(slots[i]));
    sorter.radix.sort(0, slots.length);
    sorter.refine(0, slots.length, 0, 0);
  }

  private void refine(int from, int to, int keyIndex, int depth) {
    if (to - from < 2 || keyIndex == keys.size()) {
      return;
    }
    SortKey key = keys.get(keyIndex);
    if (depth == MAX_DEPTH) {
      rankWholeTexts(from, to, key);
    } else {
      for (int i = from; i < to; i++) {
        words[i] = key.word(table, slots[i], depth, scratch);
      }
    }
    radix.sort(from, to);
    for (int start = from, end; start < to; start = end) {
      long word = words[start];
      end = start + 1;
      while (end < to && words[end] == word) {
        end++;
      }
      if (depth < MAX_DEPTH && key.continues(word)) {
        refine(start, end, keyIndex, depth + 1);
      } else {
        refine(start, end, keyIndex + 1, 0);
      }
    }
  }

  private void rankWholeTexts(int from, int to, SortKey key) {
    Map<byte[], List<Integer>> indexesByText = new TreeMap<>(key::compareCollated);
    for (int i = from; i < to; i++) {
      byte[] text = requireNonNull(key.collated(table, slots[i]));
      indexesByText.computeIfAbsent(text, first -> new ArrayList<>()).add(i);
    }
    long rank = 0;
    for (List<Integer> indexes : indexesByText.values()) {
      for (int index : indexes) {
        words[index] = rank;
      }
      rank++;
    }
  }
}
