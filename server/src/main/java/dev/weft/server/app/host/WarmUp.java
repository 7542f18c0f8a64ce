package dev.weft.server.app.host;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.weft.protocol.AppUpdate;
import dev.weft.protocol.Json;
import dev.weft.server.app.Input;
import dev.weft.server.app.Outlet;
import dev.weft.server.app.Request;
import dev.weft.server.app.Session;
import dev.weft.server.app.components.Library;
import dev.weft.server.app.source.AppLoader;
import dev.weft.server.app.source.AppSource;
import java.util.Map;

/**
 * Runs a small page that nobody sees. The parsers and the script engine take seconds to load, for
 * which a node's first visitor should not wait.
 */
final class WarmUp implements Outlet {
  private static final String MARKUP =
      """
      <App var.count="{1}">
        <Text>{USER.name} {count + 1}</Text>
        <Form onSubmit="toast('Saved')">
          <FormItem bindTo="a" onValidate="(value) => !value || /^a+$/.test(value) ? null : 'No'" />
        </Form>
        <Table data="{[{ a: 1 }]}"><Column bindTo="a" /></Table>
      </App>""";

  private WarmUp() {}

  static void run() {
    AppSource source = AppLoader.compile("warm-up", Map.of(AppLoader.MAIN, MARKUP));
    ObjectNode guest = Visitor.anonymous().claims();
    Input.Start start = new Input.Start("warm-up", "/", guest, "UTC", "en", null, null);
    new Session(source, Library.VOCABULARY, new WarmUp(), 0, start).close();
  }

  @Override
  public void send(AppUpdate.AppPatch patch) {
    // Writing it loads the serialisers.
    Json.bytes(patch);
  }

  @Override
  public void request(long id, Request request) {}

  @Override
  public void cancel(long id) {}
}
