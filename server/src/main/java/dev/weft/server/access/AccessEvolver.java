package dev.weft.server.access;

import dev.weft.protocol.AccessEvent;
import dev.weft.protocol.AccessEvent.AdministratorSetUp;
import dev.weft.protocol.AccessEvent.DisabledSet;
import dev.weft.protocol.AccessEvent.Invited;
import dev.weft.protocol.AccessEvent.LinkCreated;
import dev.weft.protocol.AccessEvent.LinkRevoked;
import dev.weft.protocol.AccessEvent.PasswordReset;
import dev.weft.protocol.AccessEvent.PasswordSet;
import dev.weft.protocol.AccessEvent.RightsSet;
import dev.weft.protocol.AccessEvent.Shared;
import dev.weft.protocol.AccessEvent.SignInNoted;
import dev.weft.protocol.AccessEvent.SignedInByProvider;
import dev.weft.protocol.AccessEvent.SignedOut;
import dev.weft.protocol.AccessEvent.TokenIssued;
import dev.weft.protocol.AccessEvent.TokenRevoked;
import dev.weft.protocol.Accounts;
import dev.weft.protocol.Rights;
import dev.weft.protocol.Sharing;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies what has happened to accounts and grants. */
public final class AccessEvolver {
  private AccessEvolver() {}

  public static Access evolve(Access state, AccessEvent event, long seq, long timeMillis) {
    if (event instanceof SignInNoted) {
      return state;
    }
    Map<String, Account> accounts = state.accounts();
    Map<String, Accounts.ScriptToken> tokens = state.tokens();
    Map<String, Accounts.GridLink> links = state.links();
    Map<String, Sharing> grids = state.grids();
    Map<String, Long> signedOut = state.signedOut();
    if (event instanceof SignedOut out) {
      signedOut = with(signedOut, out.session(), out.untilMillis());
      signedOut.values().removeIf(untilMillis -> untilMillis < timeMillis);
    } else if (event instanceof TokenIssued issued) {
      tokens = with(tokens, issued.token().id(), issued.token());
    } else if (event instanceof TokenRevoked revoked) {
      tokens = with(tokens, revoked.token().id(), null);
    } else if (event instanceof LinkCreated created) {
      links = with(links, created.link().id(), created.link());
    } else if (event instanceof LinkRevoked revoked) {
      links = with(links, revoked.link().id(), null);
    } else if (event instanceof Shared shared) {
      boolean plain = shared.sharing().equals(Sharing.DEFAULT);
      grids = with(grids, shared.grid(), plain ? null : shared.sharing());
    } else {
      Account account = accountAfter(state, event, seq);
      accounts = with(accounts, account.id(), account);
    }
    boolean lapses = state.isSetUp() && accounts.values().stream().noneMatch(Account::administers);
    return new Access(accounts, tokens, links, grids, signedOut, lapses ? seq : state.lapsedSeq());
  }

  private static Account accountAfter(Access state, AccessEvent event, long seq) {
    if (event instanceof Invited invited) {
      return fresh(invited.account(), invited.name(), seq).withRights(invited.rights());
    }
    if (event instanceof AdministratorSetUp setUp) {
      return fresh(setUp.account(), setUp.name(), seq)
          .withRights(Rights.ADMIN)
          .withPassword(setUp.name(), setUp.hash(), seq);
    }
    if (event instanceof PasswordReset reset) {
      Account account = state.account(reset.account());
      return account.withPassword(account.name(), null, seq);
    }
    if (event instanceof PasswordSet set) {
      return state.account(set.account()).withPassword(set.name(), set.hash(), seq);
    }
    if (event instanceof RightsSet set) {
      return state.account(set.account()).withRights(set.rights());
    }
    if (event instanceof DisabledSet set) {
      return state.account(set.account()).withDisabled(set.disabled(), seq);
    }
    if (event instanceof SignedInByProvider in) {
      return state
          .accounts()
          .getOrDefault(in.account(), fresh(in.account(), in.name(), seq))
          .withProvider(in.name(), in.subject(), in.rights());
    }
    throw new AssertionError("No transition for " + event.getClass());
  }

  private static Account fresh(String id, String name, long seq) {
    return new Account(id, name, Rights.NONE, false, false, null, null, seq);
  }

  /** A copy with the value put in, or for null taken out. */
  private static <V> Map<String, V> with(Map<String, V> map, String key, @Nullable V value) {
    Map<String, V> copy = new LinkedHashMap<>(map);
    copy.compute(key, (same, old) -> value);
    return copy;
  }
}
