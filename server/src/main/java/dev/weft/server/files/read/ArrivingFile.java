package dev.weft.server.files.read;

import dev.weft.protocol.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A file that may be read while another thread still writes it. Readers wait for what they need,
 * and get the writer's {@link Refusal} if it never comes.
 */
public final class ArrivingFile {
  private final Path path;
  private final OptionalLong announcedBytes;
  private long writtenBytes;
  private boolean ended;
  private boolean late;
  private @Nullable Refusal failure;

  /** The file need not exist until its first bytes are reported. */
  public ArrivingFile(Path path, OptionalLong announcedBytes) {
    this.path = path;
    this.announcedBytes = announcedBytes;
  }

  public static ArrivingFile whole(Path path) throws IOException {
    ArrivingFile file = new ArrivingFile(path, OptionalLong.empty());
    file.grow(Files.size(path));
    file.end(null);
    return file;
  }

  public Path path() {
    return path;
  }

  public synchronized void grow(long bytes) {
    writtenBytes += bytes;
    notifyAll();
  }

  /** With a failure, the file will never be whole. */
  public synchronized void end(@Nullable Refusal failure) {
    this.failure = failure;
    ended = true;
    notifyAll();
  }

  /** Unless the file is whole by now, its streams throw {@link ReadAgain} from here on. */
  public synchronized void stopEarlyReading() {
    late |= !ended;
    notifyAll();
  }

  /** The size that the file will have. If none was announced, this waits for its end. */
  public long size() throws IOException {
    return announcedBytes.isPresent() ? announcedBytes.getAsLong() : awaitEnd();
  }

  /** Returns the size. */
  public long awaitEnd() throws IOException {
    return await(Long.MAX_VALUE);
  }

  /** Waits for so many bytes or for the end, and returns how many there are. */
  long await(long bytes) throws IOException {
    return await(bytes, false);
  }

  private synchronized long await(long bytes, boolean early) throws IOException {
    while (writtenBytes < bytes && !ended && !(early && late)) {
      try {
        wait();
      } catch (InterruptedException stopping) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("The server stopped before the file had arrived.");
      }
    }
    if (early && late) {
      throw new ReadAgain();
    }
    if (failure != null) {
      throw failure;
    }
    return writtenBytes;
  }

  InputStream open() throws IOException {
    await(1);
    InputStream in = Files.newInputStream(path);
    return new BulkInput() {
      private long position;

      @Override
      public int read(byte[] into, int from, int count) throws IOException {
        long ready = await(position + 1, true) - position;
        int read = ready == 0 ? -1 : in.read(into, from, (int) Math.min(count, ready));
        position += Math.max(read, 0);
        return read;
      }

      @Override
      public void close() throws IOException {
        in.close();
      }
    };
  }
}
