package dev.weft.server.document;

import dev.weft.protocol.AccessCommand;
import dev.weft.protocol.CatalogueCommand;
import dev.weft.protocol.CatalogueEntry;
import dev.weft.protocol.Code;
import dev.weft.protocol.Command;
import dev.weft.protocol.DraftAccess;
import dev.weft.protocol.GridCommand;
import dev.weft.protocol.Http;
import dev.weft.protocol.Ids;
import dev.weft.protocol.Json;
import dev.weft.protocol.Limits;
import dev.weft.protocol.Person;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Rights;
import dev.weft.protocol.User;
import dev.weft.protocol.WorkspacePresets;
import dev.weft.server.access.Access;
import dev.weft.server.access.Policy;
import dev.weft.server.auth.Allowances;
import dev.weft.server.catalogue.Catalogue;
import dev.weft.server.form.Draft;
import dev.weft.server.table.Mask;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/**
 * The one way from a user to the documents. It asks the {@link Policy} about every command, read
 * and subscription, and tells the owner what to keep from them. It runs on the gateway's loop.
 */
public final class Guard {
  /** All visitors of apps together, or of one link. */
  private static final int GUEST_COMMANDS_PER_SECOND = 500;

  private final Router router;
  private final AccessCopy copy;
  private final Scheduler scheduler;
  private final Allowances commands;
  private final Allowances guestCommands =
      new Allowances(GUEST_COMMANDS_PER_SECOND, Duration.ofSeconds(1));
  private final Set<Guarded> subscriptions = new LinkedHashSet<>();
  private final Set<Runnable> listeners = new LinkedHashSet<>();
  private Policy policy;
  private long seq;
  private boolean stale;

  public Guard(Router router, AccessCopy copy, Scheduler scheduler, int commandsPerSecond) {
    this.router = router;
    this.copy = copy;
    this.scheduler = scheduler;
    commands = new Allowances(commandsPerSecond, Duration.ofSeconds(1));
    Version<Access> first = copy.version();
    policy = new Policy(first.state());
    seq = first.seq();
  }

  /** Refused while this node cannot tell what has been revoked. */
  public Policy policy() {
    if (stale) {
      throw new Refusal(
          Code.UNAVAILABLE, "This node cannot reach the journal to check rights. Try again.");
    }
    return policy;
  }

  /** The last event of accounts and grants that {@link #policy()} knows. */
  public long seq() {
    return seq;
  }

  /** Runs the listener after each change of the policy, until the returned action is run. */
  public Runnable onChange(Runnable listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  /** Checks a command and sends it to its owner. Refusals may also be thrown. */
  public Future<Http.Receipt> submit(User user, String doc, String commandId, Command command) {
    return submit(user, Person.of(user), doc, commandId, command);
  }

  /** Repeats a command in the name of whoever began it, but only as far as the user may. */
  public Future<Http.Receipt> submit(
      User user, Person author, String doc, String commandId, Command command) {
    int level = policy().levelOn(user, doc);
    if (level < command.rights() && !isVisitorsRows(user, doc, command)) {
      policy.require(
          user, doc, command.rights(), "send '%s'".formatted(Json.tagOf(command.getClass())));
    }
    if (!Ids.isFit(commandId)) {
      throw Refusal.invalid(
          "A command's id must have 1 to %d characters, and no control characters."
              .formatted(Limits.ID_CHARACTERS));
    }
    boolean guest = Policy.isGuest(user.id());
    if (!(guest ? guestCommands : commands).take(user.id(), scheduler.elapsedMillis())) {
      throw new Refusal(Code.RATE_LIMITED, "Too many commands in one second. Try again shortly.");
    }
    Mask mask = maskFor(user, doc, command);
    User sender = new User(author.id(), author.name(), level);
    return router.submit(
        Documents.requireId(doc),
        new Submission(sender, commandId, command, mask.isNone() ? null : mask));
  }

  /** Whether it only adds rows at the end, for somebody who may do no more than that. */
  private boolean isVisitorsRows(User user, String doc, Command command) {
    if (command instanceof GridCommand.InsertKeyedRows keyed) {
      // A key of their own choosing would tell them which ones are taken.
      return keyed.rows().stream().noneMatch(row -> row.containsKey(keyed.key()))
          && isVisitorsRows(user, doc, new GridCommand.InsertRows(keyed.rows(), keyed.before()));
    }
    return command instanceof GridCommand.InsertRows insert
        && insert.before() == null
        && insert.rows().size() <= Limits.ROWS_BY_VISITOR
        && policy.mayAdd(user, doc);
  }

  private Mask maskFor(User user, String doc, Command command) {
    if (command instanceof CatalogueCommand) {
      return new Mask(Set.of(), Set.of(), policy.othersOf(user, command.rights()));
    }
    return command instanceof GridCommand.FormattingCommand
        ? policy.maskOf(user, doc)
        : policy.columnsOf(user, doc);
  }

  /** Refuses a user who may not read the document, and returns what is kept from one who may. */
  public Mask requireRead(User user, String doc) {
    Mask mask = policy().maskOf(user, doc);
    if (doc.equals(Access.ID)) {
      throw Documents.notFound();
    }
    boolean listsSomething = Documents.isCatalogue(doc) && !mask.others().exceptions().isEmpty();
    if (!listsSomething) {
      policy.require(user, doc, Rights.READ, "read documents");
    }
    return mask;
  }

  /**
   * As {@link #requireRead}. The catalogue's past names every grid, so it takes seeing them all.
   */
  public Mask requireHistory(User user, String doc) {
    Mask mask = requireRead(user, doc);
    if (Documents.isCatalogue(doc) && !mask.isNone()) {
      throw new Refusal(
          Code.FORBIDDEN,
          "You may not read the catalogue's history: some grids or columns are not shared with you.");
    }
    return mask;
  }

  /** The answer is made from only what the user may see. Refusals may also be thrown. */
  public Future<byte[]> ask(User user, String doc, Question question) {
    boolean past = question instanceof Question.History;
    return router.ask(doc, question, past ? requireHistory(user, doc) : requireRead(user, doc));
  }

  /** Fails unless the user may open the form whose draft this is. */
  public Future<Void> requireDraft(User user, String doc) {
    return router
        .ask(doc, new Question.WholeDraft())
        .compose(
            json -> {
              DraftAccess access = Json.read(json, Draft.class).access();
              if (access == null) {
                throw Documents.notFound();
              }
              if (!policy().admits(user, access)) {
                throw new Refusal(
                    Code.FORBIDDEN, "This is the draft of a form that you may not open.");
              }
              // Its past holds whole rows, as others saw them.
              String grid = access.grid();
              if (grid != null && !policy.columnsOf(user, grid).hidden().isEmpty()) {
                throw new Refusal(
                    Code.FORBIDDEN,
                    "You may not read this draft's history: some columns are hidden from you.");
              }
              return Future.succeededFuture();
            });
  }

  /** The catalogue, without what is kept from the user. */
  public Future<Catalogue> catalogue(User user) {
    return ask(user, Catalogue.ID, new Question.WholeCatalogue())
        .map(json -> Json.read(json, Catalogue.class));
  }

  /** The grids that the user may add rows to, whether or not they may read them. */
  public Future<Catalogue> openToRows(User user) {
    return router
        .catalogue()
        .map(
            whole -> {
              List<CatalogueEntry> grids =
                  whole.grids().stream().filter(grid -> policy().mayAdd(user, grid.id())).toList();
              return new Catalogue(
                  grids, List.of(), List.of(), List.of(), List.of(), WorkspacePresets.NONE);
            });
  }

  /** When the policy changes, the subscriber gets a fresh snapshot, or is ended as forbidden. */
  public Subscription subscribe(User user, Subject subject, Subscriber subscriber) {
    Guarded guarded =
        new Guarded(user, subject.seenThrough(requireRead(user, subject.doc())), subscriber);
    subscriptions.add(guarded);
    return guarded;
  }

  /**
   * Changes accounts or grants, for a route that has checked the sender. This node obeys at once.
   */
  public Future<Http.Receipt> change(User sender, AccessCommand command) {
    return router
        .submit(Access.ID, new Submission(sender, UUID.randomUUID().toString(), command))
        .compose(receipt -> catchUp().map(receipt));
  }

  /** Completes when the policy has every change that was acknowledged before, on any node. */
  public Future<Void> catchUp() {
    return scheduler
        .offload(Scheduler.Lane.PROMPT, copy::catchUp)
        .onSuccess(caught -> tick())
        .mapEmpty();
  }

  public void tick() {
    Version<Access> latest = copy.version();
    boolean wasStale = stale;
    stale = copy.isStale();
    if (stale || (latest.seq() == seq && !wasStale)) {
      return;
    }
    seq = latest.seq();
    if (wasStale || !latest.state().equals(policy.access())) {
      boolean regranted =
          !latest.state().grids().equals(policy.access().grids())
              || !latest.state().links().equals(policy.access().links());
      policy = new Policy(latest.state());
      List.copyOf(listeners).forEach(Runnable::run);
      if (regranted || wasStale) {
        List.copyOf(subscriptions).forEach(Guarded::review);
      }
    }
  }

  private final class Guarded implements Subscription, Subscriber {
    private final User user;
    private final Subscriber subscriber;
    private Subject subject;
    private Subscription inner;

    Guarded(User user, Subject subject, Subscriber subscriber) {
      this.user = user;
      this.subject = subject;
      this.subscriber = subscriber;
      inner = router.subscribe(subject, this);
    }

    void review() {
      if (!subscriptions.contains(this)) {
        return;
      }
      try {
        Mask mask = requireRead(user, subject.doc());
        if (!mask.equals(subject.mask())) {
          inner.cancel();
          subject = subject.seenThrough(mask);
          inner = router.subscribe(subject, this);
        }
        inner.resume();
      } catch (Refusal refusal) {
        end(refusal.problem());
      }
    }

    @Override
    public boolean deliver(byte[] json) {
      return !stale && subscriber.deliver(json);
    }

    @Override
    public void end(Problem problem) {
      cancel();
      subscriber.end(problem);
    }

    @Override
    public void resume() {
      inner.resume();
    }

    @Override
    public void cancel() {
      subscriptions.remove(this);
      inner.cancel();
    }
  }
}
