package dev.rescind.system.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Browser;
import dev.rescind.system.FeedClient;
import dev.rescind.system.Identity;
import dev.rescind.system.Mailbox;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** A stack of the model's own, since it revokes signing keys, with two consumers of messages beside it. */
final class Site implements AutoCloseable {
    static final int SESSION_LIMIT = 40;
    static final String DEFAULT_AUDIENCE = "api";
    static final String OTHER_AUDIENCE = "https://billing.example";
    static final String TOPIC = "parcels";

    final Stack stack;
    final AssertionSigner saml;
    final Consumers consumers;
    final FeedClient follower;

    Site(Path folder) {
        saml = new AssertionSigner(Identity.make(folder, "/CN=idp"));
        stack = SharedStack.builder()
                .ordersInstances(1)
                .mail(Mailbox::receive)
                .authEnvironment("rescind.throttle.mails-per-recipient", "1000")
                .authEnvironment("rescind.access-token.lifetime", Bounds.TOKEN_SECONDS + "s")
                .authEnvironment("rescind.context.lifetime", Bounds.CONTEXT_SECONDS + "s")
                .authEnvironment("rescind.session.lifetime", Bounds.SESSION_SECONDS + "s")
                .authEnvironment("rescind.session.limit", Integer.toString(SESSION_LIMIT))
                .authEnvironment("rescind.session.refresh-grace", "0s")
                .authEnvironment("rescind.throttle.per-account-and-address", "1000000")
                .authEnvironment("rescind.throttle.per-account", "1000000")
                .authEnvironment("rescind.throttle.signups-per-address", "1000000")
                .start();
        consumers = new Consumers(stack);
        follower = FeedClient.register(stack, "rescind:feed");
    }

    Http auth() {
        return stack.auth().http();
    }

    Http orders() {
        return stack.orders(0).http();
    }

    String url(String path) {
        return stack.issuer() + path;
    }

    Page open(Browser browser, String path) {
        return browser.open(url(path));
    }

    Http.Request request(Browser browser, String method, String path) {
        return browser.request(stack.auth(), method, path);
    }

    /** Posts a form as another site's page would, and follows where that leads. */
    Page post(Browser browser, String path, Map<String, String> form) {
        URI url = URI.create(url(path));
        Response answer = browser.send(request(browser, "POST", path).form(form));
        return answer.header("Location")
                .map(next -> browser.open(url.resolve(next)))
                .orElseGet(() -> new Page(browser, url, answer));
    }

    /** Sends a form of the account page or the console, with the token that those pages give this browser. */
    Page submit(Browser browser, String path, Map<String, String> fields) {
        Map<String, String> form = new HashMap<>(fields);
        form.put(
                "csrf",
                open(browser, "/account").html().expectFirst("[name=csrf]").val());
        Page next = post(browser, path, form);
        next.response().expect(200);
        return next;
    }

    /** Anything but success or a client error fails the step, since it says nothing of the credential. */
    static boolean accepted(Response answer) {
        assertThat(answer.status()).as("%s", answer).isLessThan(500).isNotEqualTo(429);
        return answer.status() / 100 == 2;
    }

    static String query(Map<String, String> parameters) {
        return parameters.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + URLEncoder.encode(entry.getValue(), UTF_8))
                .collect(Collectors.joining("&", "?", ""));
    }

    static String newName(String prefix) {
        return prefix + "-" + UUID.randomUUID().toString().substring(0, 13);
    }

    @Override
    public void close() {
        consumers.close();
        stack.close();
    }
}
