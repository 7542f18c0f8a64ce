package dev.weft.protocol;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** What has happened to accounts and grants. No route shows these: the audit list retells them. */
public sealed interface AccessEvent extends Event {
  @JsonTypeName("invited")
  record Invited(String account, String name, int rights) implements AccessEvent {}

  @JsonTypeName("passwordReset")
  record PasswordReset(String account) implements AccessEvent {}

  @JsonTypeName("administratorSetUp")
  record AdministratorSetUp(String account, String name, String hash) implements AccessEvent {}

  @JsonTypeName("passwordSet")
  record PasswordSet(String account, String name, String hash) implements AccessEvent {}

  @JsonTypeName("rightsSet")
  record RightsSet(String account, int rights, int was) implements AccessEvent {}

  @JsonTypeName("disabledSet")
  record DisabledSet(String account, boolean disabled) implements AccessEvent {}

  @JsonTypeName("signInNoted")
  record SignInNoted(String account, String address, boolean succeeded) implements AccessEvent {}

  /** It makes the account if there is none. */
  @JsonTypeName("signedInByProvider")
  record SignedInByProvider(
      String account, String name, String subject, int rights, int was, String address)
      implements AccessEvent {}

  @JsonTypeName("signedOut")
  record SignedOut(String session, long untilMillis) implements AccessEvent {}

  @JsonTypeName("tokenIssued")
  record TokenIssued(Accounts.ScriptToken token) implements AccessEvent {
    @Override
    public Http.Receipt receipt(long seq) {
      return Http.Receipt.ofCreated(seq, token.id());
    }
  }

  @JsonTypeName("tokenRevoked")
  record TokenRevoked(Accounts.ScriptToken token) implements AccessEvent {}

  @JsonTypeName("shared")
  record Shared(String grid, Sharing sharing, Sharing was) implements AccessEvent {}

  @JsonTypeName("linkCreated")
  record LinkCreated(Accounts.GridLink link) implements AccessEvent {
    @Override
    public Http.Receipt receipt(long seq) {
      return Http.Receipt.ofCreated(seq, link.id());
    }
  }

  @JsonTypeName("linkRevoked")
  record LinkRevoked(Accounts.GridLink link) implements AccessEvent {}
}
