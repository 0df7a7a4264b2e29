package dev.rescind.auth.oauth;

import dev.rescind.auth.body.Member;

/**
 * The query with which a browser comes back to an authorization or a logout that it has begun.
 *
 * @param request the checked request, sealed
 * @param renewed given once the refresh cookie has been tried
 */
record Continuation(String request, Member<String> renewed) {}
