package dev.weft.server.app;

/** Offered by an instance whose written properties must, for now, be kept from the page. */
public interface Sealed {
  boolean isSealed();
}
