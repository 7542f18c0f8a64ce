package dev.weft.server.journal;

class MemoryJournalTest extends JournalContract {
  private final MemoryJournal memory = new MemoryJournal();

  @Override
  protected Journal open() {
    return memory;
  }
}
