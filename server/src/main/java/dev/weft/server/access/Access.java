package dev.weft.server.access;

import dev.weft.protocol.Accounts;
import dev.weft.protocol.Code;
import dev.weft.protocol.Problem;
import dev.weft.protocol.Refusal;
import dev.weft.protocol.Sharing;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All accounts and grants. It never changes. Every map is by id.
 *
 * @param signedOut for each session that was ended, when its last token will have expired
 * @param lapsedSeq the last event that left no administrator who can sign in, or 0
 */
public record Access(
    Map<String, Account> accounts,
    Map<String, Accounts.ScriptToken> tokens,
    Map<String, Accounts.GridLink> links,
    Map<String, Sharing> grids,
    Map<String, Long> signedOut,
    long lapsedSeq) {
  /** The id of the document. */
  public static final String ID = "access";

  /** Followed by a link's id, it is the user that the link's visitors act as. */
  public static final String LINK_USER = "link:";

  public static final Access EMPTY =
      new Access(Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), 0);

  /** The account that somebody means, in whatever letter case they type it. */
  public Optional<Account> named(String typed) {
    return Optional.ofNullable(accounts.get(typed))
        .or(
            () ->
                accounts.values().stream()
                    .filter(one -> one.id().equalsIgnoreCase(typed))
                    .findFirst());
  }

  public Optional<Account> withSubject(String subject) {
    return accounts.values().stream().filter(one -> subject.equals(one.subject())).findFirst();
  }

  public Account account(String id) {
    Account account = accounts.get(id);
    if (account == null) {
      throw new Refusal(Code.NOT_FOUND, "There is no account %s.".formatted(Problem.quote(id)));
    }
    return account;
  }

  /** Whether some administrator can sign in without the first-start link. */
  public boolean isSetUp() {
    return accounts.values().stream().anyMatch(Account::administers);
  }

  public Sharing sharingOf(String grid) {
    return grids.getOrDefault(grid, Sharing.DEFAULT);
  }

  public List<Accounts.GridLink> linksOf(String grid) {
    return links.values().stream()
        .filter(link -> link.grid().equals(grid))
        .sorted(Comparator.comparingLong(Accounts.GridLink::seq))
        .toList();
  }
}
