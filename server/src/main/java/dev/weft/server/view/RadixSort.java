package dev.weft.server.view;

import java.util.Arrays;

/** A stable sort of slots by a signed word each. It skips the bits that all words share. */
final class RadixSort {
  private static final int INSERTION_BELOW = 48;
  private static final int WIDE_DIGITS_FROM = 4096;

  private final long[] words;
  private final int[] slots;
  private final long[] spareWords;
  private final int[] spareSlots;
  private final int[] counts = new int[1 << 11];

  RadixSort(long[] words, int[] slots) {
    this.words = words;
    this.slots = slots;
    spareWords = new long[words.length];
    spareSlots = new int[slots.length];
  }

  /** Sorts {@code [from, to)} of both arrays. */
  void sort(int from, int to) {
    if (to - from < INSERTION_BELOW) {
      insertionSort(from, to);
      return;
    }
    long min = words[from];
    boolean sorted = true;
    for (int i = from + 1; i < to; i++) {
      min = Math.min(min, words[i]);
      sorted &= words[i - 1] <= words[i];
    }
    if (sorted) {
      return;
    }
    long varying = 0;
    for (int i = from; i < to; i++) {
      varying |= words[i] - min;
    }
    int digitBits = to - from >= WIDE_DIGITS_FROM ? 11 : 8;
    int mask = (1 << digitBits) - 1;
    for (int shift = Long.numberOfTrailingZeros(varying); shift < Long.SIZE; shift += digitBits) {
      if ((varying >>> shift & mask) != 0) {
        distribute(from, to, min, shift, mask);
      }
    }
  }

  private void distribute(int from, int to, long min, int shift, int mask) {
    Arrays.fill(counts, 0, mask + 1, 0);
    for (int i = from; i < to; i++) {
      counts[(int) ((words[i] - min) >>> shift) & mask]++;
    }
    for (int digit = 0, next = from; digit <= mask; digit++) {
      int count = counts[digit];
      counts[digit] = next;
      next += count;
    }
    for (int i = from; i < to; i++) {
      int place = counts[(int) ((words[i] - min) >>> shift) & mask]++;
      spareWords[place] = words[i];
      spareSlots[place] = slots[i];
    }
    System.arraycopy(spareWords, from, words, from, to - from);
    System.arraycopy(spareSlots, from, slots, from, to - from);
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long word = words[i];
      int slot = slots[i];
      int place = i;
      for (; place > from && words[place - 1] > word; place--) {
        words[place] = words[place - 1];
        slots[place] = slots[place - 1];
      }
      words[place] = word;
      slots[place] = slot;
    }
  }
}
