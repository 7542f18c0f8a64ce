package dev.weft.server.app.components;

/** What a ModalDialog offers the components in it: {@code self.nearest(EnclosingDialog.class)}. */
public interface EnclosingDialog {
  /** Closes it, unless its {@code onClose} handler returns false. */
  void close();
}
