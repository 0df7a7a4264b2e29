package dev.rescind.consumer.internal.saml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.xml.Envelope;
import dev.rescind.core.shared.xml.Xml;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Takes the assertion out of a form or an envelope, and leaves the rest as the body that the route reads. */
final class SamlBodies {
    private static final String FIELD = "SAMLToken=";

    private SamlBodies() {}

    static boolean mayHoldOne(HttpServerRequest request) {
        return isForm(request)
                || type(request).equals("application/xml")
                || type(request).equals("text/xml");
    }

    /** The assertion, still encoded. Empty if the body holds none, and then the body is as it came. */
    static Uni<Optional<String>> take(RoutingContext context) {
        return read(context).chain(body -> {
            replace(context, body);
            return isForm(context.request())
                    ? Uni.createFrom().item(fromForm(context, body))
                    : Uni.createFrom()
                            .completionStage(context.vertx()
                                    .executeBlocking(() -> fromEnvelope(context, body), false)
                                    .toCompletionStage());
        });
    }

    private static Optional<String> fromForm(RoutingContext context, Buffer body) {
        Map<Boolean, List<String>> fields = Stream.of(
                        body.toString(StandardCharsets.ISO_8859_1).split("&", -1))
                .collect(Collectors.partitioningBy(field -> field.startsWith(FIELD)));
        List<String> found = fields.getOrDefault(true, List.of());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        replace(context, Buffer.buffer(String.join("&", fields.getOrDefault(false, List.of())), "ISO-8859-1"));
        try {
            if (found.size() == 1) {
                // A client that leaves the plus signs of base64 unescaped means plus signs.
                return Optional.of(
                        URLDecoder.decode(found.get(0).substring(FIELD.length()).replace("+", "%2B"), UTF_8));
            }
            throw Refusal.ASSERTION_MALFORMED.exception();
        } catch (IllegalArgumentException e) {
            throw Refusal.ASSERTION_MALFORMED.exception();
        }
    }

    private static Optional<String> fromEnvelope(RoutingContext context, Buffer body) {
        // Other XML is the application's business, however it is formed. The zero bytes are those of UTF-16.
        if (!body.toString(StandardCharsets.ISO_8859_1).replace("\0", "").contains(Envelope.NAMESPACE)) {
            return Optional.empty();
        }
        if (body.length() > Protocol.MAX_SAML_BYTES) {
            throw Refusal.BODY_TOO_LARGE.exception();
        }
        return Envelope.of(Xml.parse(body.getBytes())).map(envelope -> {
            replace(context, Buffer.buffer(Xml.write(envelope.payload())));
            context.request().headers().set("Content-Type", type(context.request()) + ";charset=UTF-8");
            return Base64.getUrlEncoder()
                    .encodeToString(envelope.signature().isPresent() ? body.getBytes() : envelope.withoutPayload());
        });
    }

    private static Uni<Buffer> read(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (context.body().buffer() != null || request.isEnded()) {
            return Uni.createFrom()
                    .item(Objects.requireNonNullElseGet(context.body().buffer(), Buffer::buffer));
        }
        return Uni.createFrom().emitter(done -> {
            Buffer body = Buffer.buffer();
            request.handler(chunk -> {
                        if (body.length() <= Protocol.MAX_SAML_BODY_BYTES) {
                            body.appendBuffer(chunk);
                        }
                    })
                    .exceptionHandler(done::fail)
                    .endHandler(ended -> {
                        if (body.length() <= Protocol.MAX_SAML_BODY_BYTES) {
                            done.complete(body);
                        } else {
                            done.fail(new Overflow());
                        }
                    })
                    .resume();
            if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
                request.headers().remove("Expect");
                context.response().writeContinue();
            }
        });
    }

    /** Quarkus REST reads a body that the routing context holds in place of the request's. */
    private static void replace(RoutingContext context, Buffer body) {
        ((RoutingContextInternal) context).setBody(body);
        context.request().headers().set("Content-Length", Integer.toString(body.length()));
    }

    private static boolean isForm(HttpServerRequest request) {
        return type(request).equals("application/x-www-form-urlencoded");
    }

    private static String type(HttpServerRequest request) {
        return Objects.toString(request.getHeader("Content-Type"), "")
                .replaceFirst(";.*", "")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** Part of the body is lost, so the request must not go on even to a public route. */
    static final class Overflow extends RuntimeException {
        Overflow() {
            super(null, null, false, false);
        }
    }
}
