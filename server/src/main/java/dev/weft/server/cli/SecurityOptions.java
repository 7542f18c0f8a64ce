package dev.weft.server.cli;

import dev.weft.server.auth.OpenId;
import dev.weft.server.auth.PublicKeys;
import dev.weft.server.auth.RightsMap;
import dev.weft.server.web.EdgeOptions;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whom a node trusts, and how it meets the network.
 *
 * @param foreignKeys those of other issuers whose tokens count
 */
public record SecurityOptions(
    List<PublicKeys> foreignKeys,
    RightsMap rights,
    OpenId.@Nullable Provider provider,
    Duration sessionLifetime,
    EdgeOptions edge) {
  public static final SecurityOptions DEFAULT =
      new SecurityOptions(List.of(), RightsMap.NONE, null, Duration.ofDays(3), EdgeOptions.DEFAULT);
}
