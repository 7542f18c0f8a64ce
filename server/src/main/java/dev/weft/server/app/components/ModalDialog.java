package dev.weft.server.app.components;

import static dev.weft.server.app.PropertyKind.FLAG;
import static dev.weft.server.app.PropertyKind.TEMPLATE;
import static dev.weft.server.app.PropertyKind.TEXT;

import dev.weft.server.app.ComponentType;
import dev.weft.server.app.Instance;
import dev.weft.server.app.Scope;
import dev.weft.server.app.source.Template;
import dev.weft.server.script.Cell;
import io.vertx.core.Future;
import java.util.List;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** A dialog, whose content exists only while it is open. */
final class ModalDialog implements EnclosingDialog {
  static final ComponentType TYPE =
      new ComponentType("ModalDialog", "A dialog. With `when`, it is open while that holds.")
          .property("title", TEXT, "Its heading. It may use `$param`.")
          .serverProperty("titleTemplate", TEMPLATE, "Tags in place of the title.")
          .property("fullScreen", FLAG, "Whether it fills the window.")
          .property("closeButtonVisible", FLAG, "If false, it has no close button.")
          .property("closeOnClickAway", FLAG, "True by default, unless it holds a form.")
          .shows("open", FLAG)
          .event("open", "It has opened. Gets the arguments of `open`.")
          .event("close", "It is about to close. Return false to keep it open.")
          .member("open(…)", "Opens it.")
          .member("close()", "Closes it.")
          .member("isOpen()", "Whether it is open.")
          .context("$param", "The first argument of `open`.")
          .context("$params", "All of them.")
          .placesChildren()
          .controlledBy(ModalDialog::new);

  private final Instance self;
  private final Cell<Value> open;

  /** They outlast the closing, since a handler inside may go on after it. */
  private final Cell<Value> parameters;

  private boolean closing;

  private ModalDialog(Instance self) {
    this.self = self;
    open = self.kept("open", () -> self.props().has("when"));
    parameters = self.kept("parameters", List::of);
    Scope inside =
        self.scope().child().define("$param", this::firstParameter).define("$params", parameters);
    self.offer(this);
    self.show("open", this::isOpen);
    self.show("title", () -> titleIn(inside));
    self.on("dismiss", none -> close());
    self.api()
        .method("open", arguments -> open(arguments.all()))
        .method("close", none -> askToClose())
        .query("isOpen", none -> isOpen());
    self.slots().template("titleTemplate", inside, this::isOpen);
    self.slots().children(inside, this::isOpen);
  }

  private boolean isOpen() {
    return open.get().asBoolean();
  }

  private @Nullable Value firstParameter() {
    Value all = parameters.get();
    return all.getArraySize() == 0 ? null : all.getArrayElement(0);
  }

  private @Nullable String titleIn(Scope inside) {
    Template.Content title = self.template().properties().get("title");
    return title != null && isOpen() ? self.sandbox().text(inside.evaluate(title)) : null;
  }

  private Future<Value> open(List<Value> arguments) {
    self.assign(parameters, arguments);
    self.assign(open, true);
    return self.ask("open", arguments.toArray());
  }

  @Override
  public void close() {
    askToClose();
  }

  private Future<?> askToClose() {
    // The handler may itself call close().
    if (closing || !open.peek().asBoolean()) {
      return Future.succeededFuture();
    }
    closing = true;
    return self.fire("close")
        .map(answer -> answer.isBoolean() && !answer.asBoolean())
        .otherwise(false)
        .onSuccess(
            vetoed -> {
              closing = false;
              if (!vetoed && !self.lifetime().isOver()) {
                self.assign(open, false);
              }
            })
        .mapEmpty();
  }
}
