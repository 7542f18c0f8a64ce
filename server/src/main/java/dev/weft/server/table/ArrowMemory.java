package dev.weft.server.table;

import dev.weft.protocol.Code;
import dev.weft.protocol.Refusal;
import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.arrow.memory.AllocationListener;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ValueVector;

/**
 * The off-heap memory of all tables.
 *
 * <p>Many table versions and threads share a vector, so none of them can close it. It is closed
 * when the garbage collector finds its owner unreachable. The collector does not feel off-heap
 * pressure, so we ask for a collection when the memory has grown a lot, as the JDK does for direct
 * buffers.
 */
public final class ArrowMemory {
  private static final long GROWTH_BEFORE_COLLECTING_BYTES = 192L << 20;
  private static final int CLEANER_WAIT_MILLIS = 20;

  // Arrow's default rounds each buffer up to a power of two, which wastes a third of a table.
  private static final BufferAllocator ALLOCATOR =
      new RootAllocator(AllocationListener.NOOP, Long.MAX_VALUE, size -> size);
  private static final Cleaner CLEANER = Cleaner.create();

  private static volatile long budgetBytes = Long.MAX_VALUE;
  private static volatile long collectAtBytes = GROWTH_BEFORE_COLLECTING_BYTES;

  private static volatile Runnable relief = () -> {};

  private ArrowMemory() {}

  public static BufferAllocator allocator() {
    return ALLOCATOR;
  }

  public static long usedBytes() {
    return ALLOCATOR.getAllocatedMemory();
  }

  public static long budgetBytes() {
    return budgetBytes;
  }

  /** Sets the limit, and what to try before refusing: letting go of tables that nobody uses. */
  public static void setBudget(long bytes, Runnable whenFull) {
    budgetBytes = bytes;
    relief = whenFull;
  }

  /** Frees the vectors of tables that nobody holds. Blocks for a full collection. */
  public static synchronized void collect() {
    System.gc();
    long before;
    do {
      before = usedBytes();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(CLEANER_WAIT_MILLIS));
    } while (usedBytes() < before);
    collectAtBytes = usedBytes() + Math.max(GROWTH_BEFORE_COLLECTING_BYTES, usedBytes() / 2);
  }

  /** Makes sure that a table may grow by so much, or throws a {@link Refusal}. */
  public static void reserve(long bytes) {
    long wanted = usedBytes() + bytes;
    if (wanted <= Math.min(collectAtBytes, budgetBytes)) {
      return;
    }
    collect();
    if (usedBytes() + bytes > budgetBytes) {
      relief.run();
      collect();
    }
    if (usedBytes() + bytes > budgetBytes) {
      throw new Refusal(
          Code.TOO_LARGE,
          ("The server's memory for tables (%d MB) is full. Try again when other grids have been"
                  + " closed, or start the server with a larger --memory.")
              .formatted(budgetBytes >> 20));
    }
  }

  /** Whoever reads the vector must keep the owner reachable until the read is over. */
  static void closeWith(Object owner, ValueVector vector) {
    CLEANER.register(owner, vector::close);
  }

  static ArrowBuf copyOf(byte[] bytes, int length) {
    ArrowBuf buffer = ALLOCATOR.buffer(length);
    buffer.setBytes(0, bytes, 0, length);
    return buffer;
  }

  static ByteBuffer view(ArrowBuf buffer) {
    return buffer.nioBuffer(0, (int) buffer.capacity()).order(ByteOrder.LITTLE_ENDIAN);
  }
}
