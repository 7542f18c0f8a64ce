package dev.weft.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weft.protocol.Accounts;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft users}. */
@CommandLine.Command(
    name = "users",
    description =
        "Lists the accounts of the server at WEFT_URL, as the administrator in WEFT_TOKEN.")
final class UsersCommand implements Callable<Integer> {
  private static final String USERS = "/api/users";

  @Override
  public Integer call() throws IOException, InterruptedException {
    for (Accounts.AccountInfo user :
        new ServerClient().call(USERS, null, Accounts.AccountList.class).users()) {
      print(user);
    }
    return 0;
  }

  @CommandLine.Command(
      name = "invite",
      description = "Makes an account, and prints the link that sets its password.")
  void invite(
      @Parameters(paramLabel = "USER") String user,
      @Option(names = "--name", paramLabel = "NAME", description = "The name that others see.")
          @Nullable String name,
      @Option(
              names = "--rights",
              paramLabel = "N",
              defaultValue = "4",
              description = "1 reads, 4 edits, 8 builds, 16 administers (default: 4).")
          int rights)
      throws IOException, InterruptedException {
    Accounts.InviteRequest request = new Accounts.InviteRequest(user, name, rights);
    System.out.println(new ServerClient().call(USERS, request, Accounts.Invitation.class).url());
  }

  @CommandLine.Command(
      name = "reset",
      description = "Ends a password, and prints the link that sets another.")
  void reset(@Parameters(paramLabel = "USER") String user)
      throws IOException, InterruptedException {
    System.out.println(
        new ServerClient()
            .call(pathOf(user) + "/invitation", Map.of(), Accounts.Invitation.class)
            .url());
  }

  @CommandLine.Command(name = "rights", description = "Sets an account's rights.")
  void rights(
      @Parameters(paramLabel = "USER") String user, @Parameters(paramLabel = "N") int rights)
      throws IOException, InterruptedException {
    change(user, new Accounts.AccountChange(rights, null));
  }

  @CommandLine.Command(name = "disable", description = "Shuts a user out, with all their tokens.")
  void disable(@Parameters(paramLabel = "USER") String user)
      throws IOException, InterruptedException {
    change(user, new Accounts.AccountChange(null, true));
  }

  @CommandLine.Command(name = "enable", description = "Lets a disabled user sign in again.")
  void enable(@Parameters(paramLabel = "USER") String user)
      throws IOException, InterruptedException {
    change(user, new Accounts.AccountChange(null, false));
  }

  private static void change(String user, Accounts.AccountChange change)
      throws IOException, InterruptedException {
    print(new ServerClient().call(pathOf(user), change, Accounts.AccountInfo.class));
  }

  private static String pathOf(String user) {
    return USERS + "/" + URLEncoder.encode(user, UTF_8).replace("+", "%20");
  }

  private static void print(Accounts.AccountInfo user) {
    String state = user.hasPassword() || user.usesProvider() ? "active" : "invited";
    System.out.printf(
        "%s\t%d\t%s\t%s%n",
        user.id(), user.rights(), user.disabled() ? "disabled" : state, user.name());
  }
}
