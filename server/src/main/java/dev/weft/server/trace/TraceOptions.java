package dev.weft.server.trace;

/** Whether new sessions are recorded, and for how long any are kept. */
public record TraceOptions(boolean recording, int retentionDays) {
  public static final TraceOptions DEFAULT = new TraceOptions(true, 14);
}
