package dev.weft.server.web;

import dev.weft.server.auth.Credentials;
import dev.weft.server.auth.OpenId;
import dev.weft.server.document.AccessCopy;
import org.jspecify.annotations.Nullable;

/** What a node gives its gateway to tell who is who. Without single sign-on, there is no OpenID. */
public record Security(
    AccessCopy access, Credentials credentials, @Nullable OpenId openId, EdgeOptions edge) {}
