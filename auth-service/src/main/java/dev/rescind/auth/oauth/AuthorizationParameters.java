package dev.rescind.auth.oauth;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.rescind.auth.body.Member;

/** What a client sends to {@code /oauth/authorize}, as yet unchecked: OpenID Connect Core section 3.1.2.1. */
public record AuthorizationParameters(
        Member<String> clientId,
        Member<String> redirectUri,
        Member<String> responseType,
        Member<String> responseMode,
        Member<String> scope,
        Member<String> state,
        Member<String> nonce,
        Member<String> codeChallenge,
        Member<String> codeChallengeMethod,
        Member<String> prompt,
        Member<String> maxAge,
        Member<String> idTokenHint,
        Member<String> loginHint,
        Member<String> dpopJkt,
        Member<String> request,
        Member<String> requestUri,
        Member<String> registration,
        @JsonUnwrapped Targets targets) {}
