package dev.weft.server.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.ByteBuffer;
import java.util.concurrent.Flow;

/** One line on a terminal that says how far a transfer is. Elsewhere it prints nothing. */
final class ProgressLine implements AutoCloseable {
  private final PrintWriter terminal;
  private String shown = "";

  ProgressLine(PrintWriter errors) {
    terminal = isTerminal() ? errors : new PrintWriter(Writer.nullWriter());
  }

  /** From Java 22 there may be a console even in a pipe, and a new method tells the two apart. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }

  void show(String stage, long percent) {
    replaceWith("%s… %d%%".formatted(stage, percent));
  }

  /** The same body, which reports here as it is sent. */
  BodyPublisher following(BodyPublisher body) {
    long total = body.contentLength();
    if (total <= 0) {
      return body;
    }
    return BodyPublishers.fromPublisher(sink -> body.subscribe(new Counter(sink, total)), total);
  }

  @Override
  public void close() {
    replaceWith("");
  }

  private synchronized void replaceWith(String text) {
    if (!text.equals(shown)) {
      terminal.print("\r" + " ".repeat(shown.length()) + "\r" + text);
      terminal.flush();
      shown = text;
    }
  }

  private final class Counter implements Flow.Subscriber<ByteBuffer> {
    private final Flow.Subscriber<? super ByteBuffer> sink;
    private final long totalBytes;
    private long sentBytes;

    Counter(Flow.Subscriber<? super ByteBuffer> sink, long totalBytes) {
      this.sink = sink;
      this.totalBytes = totalBytes;
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
      sink.onSubscribe(subscription);
    }

    @Override
    public void onNext(ByteBuffer bytes) {
      long percentBefore = 100 * sentBytes / totalBytes;
      sentBytes += bytes.remaining();
      if (100 * sentBytes / totalBytes > percentBefore) {
        show("Uploading", 100 * sentBytes / totalBytes);
      }
      sink.onNext(bytes);
    }

    @Override
    public void onError(Throwable failure) {
      sink.onError(failure);
    }

    @Override
    public void onComplete() {
      sink.onComplete();
    }
  }
}
