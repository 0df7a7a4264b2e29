package dev.rescind.core.shared.http;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a proxy's question says of the client's request. Proxies say it in different headers, and pass on those that
 * they do not set. So a rule must hold for every statement: one that the client adds can then only count against it.
 */
public record ForwardedRequest(RequestHead question) {

    /** Envoy appends the client's target to the question's path or, after {@code uri=}, to its query. */
    private static final Pattern APPENDED = Pattern.compile("(?s)/check(/.*)|[^?]*\\?(?:.*?&)??uri=(/.*)");

    public List<String> statedMethods() {
        return headers("X-Forwarded-Method", "X-Original-Method").toList();
    }

    /** Most proxies ask with GET whatever the client sent; Envoy asks with the client's method. */
    public boolean hasMethod(String method) {
        List<String> stated = statedMethods();
        return stated.stream().allMatch(method::equals)
                && (question.method().equals(method) || (question.method().equals("GET") && !stated.isEmpty()));
    }

    /**
     * As {@link #hasMethod}, where the method alone lets a request in. A question with the client's target in its URL is
     * Envoy's, so its own method is the client's, and so is any header that says otherwise.
     */
    public boolean surelyHasMethod(String method) {
        return hasMethod(method)
                && (question.method().equals(method)
                        || !APPENDED.matcher(question.target()).matches());
    }

    /** Paths with their queries. Empty if the proxy does not say. */
    List<String> targets() {
        if (!question.target().startsWith("/check")) {
            // No question, but a call to a route of the gateway's own.
            return List.of(question.target());
        }
        Matcher appended = APPENDED.matcher(question.target());
        Stream<String> inQuestion = appended.matches()
                ? Stream.of(Objects.requireNonNullElseGet(appended.group(1), () -> appended.group(2)))
                : Stream.empty();
        return Stream.of(
                        inQuestion,
                        headers("X-Forwarded-Uri", "X-Original-URI"),
                        headers("X-Original-URL").map(url -> url.replaceFirst("^\\w+://[^/?]*", "")))
                .flatMap(statements -> statements)
                .toList();
    }

    /** Empty if the proxy names no host. {@code usualScheme} stands in if it names no scheme. */
    Optional<String> site(String usualScheme) {
        // Traefik says ws or wss for a WebSocket.
        String scheme = Objects.requireNonNullElse(question.header("X-Forwarded-Proto"), usualScheme)
                .replaceFirst("^ws", "http");
        return Optional.ofNullable(question.header("X-Forwarded-Host")).map(host -> scheme + "://" + host);
    }

    private Stream<String> headers(String... names) {
        return Stream.of(names).flatMap(name -> question.headers(name).stream());
    }
}
