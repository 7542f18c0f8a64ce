package dev.weft.server.files;

import static dev.weft.server.files.Imports.refusal;
import static dev.weft.server.files.Imports.withFile;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.protocol.Code;
import dev.weft.protocol.ImportFindings;
import dev.weft.protocol.ImportFormat;
import dev.weft.protocol.ImportOptions;
import dev.weft.protocol.ImportPreview;
import dev.weft.protocol.Json;
import dev.weft.protocol.Refusal;
import dev.weft.server.files.read.ArrivingFile;
import dev.weft.server.table.Segment;
import dev.weft.server.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImporterTest {
  private static final int ROWS = 200_000;
  private static final byte[] LONG_FILE =
      IntStream.range(0, ROWS)
          .mapToObj(row -> row + ",\"é\r\n" + row % 7 + "\"\r\n")
          .collect(Collectors.joining("", "n,t\r\n", ""))
          .getBytes(UTF_8);

  private static Imported read(Importer importer, ImportListener listener) {
    return withFile(
        LONG_FILE, file -> importer.read(file, "long.csv", ImportOptions.DETECT, listener));
  }

  @Test
  void tellsOfEverySegmentAndOfProgress() {
    Queue<Segment> segments = new ConcurrentLinkedQueue<>();
    List<Long> progress = new ArrayList<>();
    Table table =
        read(
                Imports.IMPORTER,
                new ImportListener() {
                  @Override
                  public void segmentBuilt(Segment segment) {
                    segments.add(segment);
                  }

                  @Override
                  public void progress(long bytesRead, long bytesTotal) {
                    progress.add(bytesRead);
                  }
                })
            .table();
    assertThat(Imports.cells(table, 0)).isEqualTo(LongStream.range(0, ROWS).boxed().toList());
    assertThat(segments.stream().mapToInt(Segment::length).sum()).isEqualTo(2 * ROWS);
    assertThat(progress).isSorted().hasSizeGreaterThan(3).endsWith((long) LONG_FILE.length);
  }

  @Test
  void endsWhenCancelledOrWhenTheListenerFails() {
    ImportListener cancelling =
        new ImportListener() {
          @Override
          public boolean cancelled() {
            return true;
          }
        };
    ImportListener failing =
        new ImportListener() {
          @Override
          public void segmentBuilt(Segment segment) {
            throw new Refusal(Code.UNAVAILABLE, "The disk is full.");
          }
        };
    assertThat(refusal(() -> read(Imports.IMPORTER, cancelling))).contains("cancelled");
    assertThat(refusal(() -> read(Imports.IMPORTER, failing)))
        .isEqualTo("unavailable: The disk is full.");
  }

  @Test
  @Timeout(60)
  void importsMayOccupyEveryThreadOfTheirOwnPool() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    try {
      Callable<Imported> job = () -> read(new Importer(pool), ImportListener.NONE);
      for (var result : pool.invokeAll(List.of(job, job, job))) {
        assertThat(result.get().table().rowCount()).isEqualTo(ROWS);
      }
    } finally {
      pool.shutdown();
    }
  }

  @Test
  @Timeout(60)
  void aFileThatArrivesTooSlowlyIsReadAgainWhenWhole() {
    AtomicInteger cellsBuilt = new AtomicInteger();
    Table table =
        withFile(
            LONG_FILE,
            path -> {
              ArrivingFile file = new ArrivingFile(path, OptionalLong.of(LONG_FILE.length));
              file.grow(LONG_FILE.length - 1);
              ImportListener late =
                  new ImportListener() {
                    @Override
                    public void segmentBuilt(Segment segment) {
                      if (cellsBuilt.getAndAdd(segment.length()) == 0) {
                        file.stopEarlyReading();
                        file.grow(1);
                        file.end(null);
                      }
                    }
                  };
              return Imports.IMPORTER.read(file, "slow.csv", ImportOptions.DETECT, late).table();
            });
    assertThat(cellsBuilt).hasValueGreaterThan(2 * ROWS);
    assertThat(Imports.cells(table, 0)).isEqualTo(LongStream.range(0, ROWS).boxed().toList());
  }

  @Test
  void aLongWideFileIsBuiltInSeveralPasses() {
    String row =
        IntStream.range(0, 600)
            .mapToObj(column -> "" + column % 10)
            .collect(Collectors.joining(",", "", "\n"));
    Table table = Imports.read(row.repeat(4_000), "{'headerRow':0}").table();
    assertThat(table.columns()).hasSize(600);
    assertThat(Imports.cells(table, 599)).hasSize(4_000).containsOnly(9L);
    assertThat(Imports.cells(table, 3)).containsOnly(3L);
  }

  @Test
  void previewsOnlyTheStartOfALongFile() {
    ImportPreview preview =
        withFile(
            LONG_FILE,
            file -> Imports.IMPORTER.preview(file, "long.csv", ImportOptions.DETECT, false));
    assertThat(preview.complete()).isFalse();
    assertThat(preview.rowCount()).isLessThan(ROWS);
    assertThat(preview.rows()).hasSize(100);
    assertThat(preview.findings())
        .isEqualTo(
            new ImportFindings(
                ImportFormat.CSV, List.of(), null, "UTF-8", ",", 1, List.of(), List.of()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"n,t\n1,é\n2,\"é\né\"\n", "[{\"n\":1,\"t\":\"é\"},\n{\"n\":2,\"t\":\"éé\"}]"})
  void aFragmentMayEndAnywhere(String text) {
    byte[] whole = text.getBytes(UTF_8);
    for (int length = whole.length - 8; length < whole.length; length++) {
      ImportPreview preview =
          withFile(
              Arrays.copyOf(whole, length),
              file -> Imports.IMPORTER.preview(file, "part", ImportOptions.DETECT, true));
      assertThat(Json.text(preview.rows().get(0))).isEqualTo("[1,\"é\"]");
      assertThat(preview.complete()).isFalse();
    }
  }
}
