package dev.weft.server.document;

import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.WorkspacePresets;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.grid.Grid;
import dev.weft.server.journal.Journal;
import dev.weft.server.journal.JournalException;
import dev.weft.server.rules.Presets;
import dev.weft.server.rules.Workspace;
import dev.weft.server.table.Table;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The one way from a grid's rules to the catalogue and to other grids. All calls block.
 *
 * <p>It reads the journal, not the other documents' owners. So it works wherever those are, sees
 * every acknowledged change, and two grids that read each other cannot wait for each other. A node
 * keeps the version that it last read, for as long as some rules use it, and adds only later
 * events.
 */
public final class Lookups {
  private record Listed(Version<Catalogue> version, Presets presets) {}

  private final DocumentStore store;
  private final Map<String, WeakReference<Version<Grid>>> lastRead = new ConcurrentHashMap<>();
  private volatile @Nullable Listed listed;

  Lookups(DocumentStore store) {
    this.store = store;
  }

  /** The workspace as it is now, for one thread at a time. */
  public Moment now() {
    Listed known = listed;
    Version<Catalogue> version =
        latest(CatalogueKind.INSTANCE, Catalogue.ID, known == null ? null : known.version());
    WorkspacePresets definitions = version.state().presets();
    boolean samePresets = known != null && known.version().state().presets().equals(definitions);
    Listed fresh =
        new Listed(
            version, known != null && samePresets ? known.presets() : Presets.of(definitions));
    listed = fresh;
    return new Moment(fresh);
  }

  private Version<Grid> latestGrid(String id) {
    lastRead.values().removeIf(unused -> unused.refersTo(null));
    WeakReference<Version<Grid>> known = lastRead.get(id);
    Version<Grid> version = latest(GridKind.INSTANCE, id, known == null ? null : known.get());
    lastRead.put(id, new WeakReference<>(version));
    return version;
  }

  private <S> Version<S> latest(Kind<S> kind, String doc, @Nullable Version<S> known) {
    if (known != null && known.seq() == store.journal().head(doc)) {
      return known;
    }
    Version<S> version =
        known == null ? store.load(kind, doc) : store.catchUp(kind, doc, known, Long.MAX_VALUE);
    return new Version<>(version.state(), version.seq(), Tail.EMPTY);
  }

  /** Reads each grid at most once, and remembers which it has read. */
  public final class Moment implements Workspace {
    private final Listed catalogue;
    private final Map<String, Version<Grid>> read = new HashMap<>();
    private boolean incomplete;

    private Moment(Listed catalogue) {
      this.catalogue = catalogue;
    }

    @Override
    public Presets presets() {
      return catalogue.presets();
    }

    @Override
    public List<CatalogueEntry> grids() {
      return catalogue.version().state().grids();
    }

    @Override
    public @Nullable Table table(String gridName) {
      try {
        return grids().stream()
            .filter(entry -> entry.name().equals(gridName))
            .findFirst()
            .map(
                entry -> read.computeIfAbsent(entry.id(), Lookups.this::latestGrid).state().table())
            .orElse(null);
      } catch (Refusal | JournalException unreadable) {
        // A source that is damaged or does not fit in memory must not stop the grids that read it.
        Problems.log(unreadable);
        incomplete = true;
        return null;
      }
    }

    /** Whether nothing that was read has changed since. */
    boolean isCurrent() {
      Journal journal = store.journal();
      return !incomplete
          && journal.head(Catalogue.ID) == catalogue.version().seq()
          && read.entrySet().stream()
              .allMatch(grid -> journal.head(grid.getKey()) == grid.getValue().seq());
    }
  }
}
