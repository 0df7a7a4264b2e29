package dev.rescind.core.shared.http;

import dev.rescind.core.shared.token.BearerHeader;
import dev.rescind.core.shared.token.Presentation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Knows by which URLs clients reach this service, so that a DPoP proof can be held to the URL of its request. */
public final class PublicUrls {

    private final List<String> bases;
    private final boolean forwarded;

    /**
     * @param bases what stands before a request's path. With none, the request is believed as to its host
     * @param forwarded whether each request is a proxy's question about another
     */
    public PublicUrls(List<String> bases, boolean forwarded) {
        this.bases = bases.stream().map(base -> base.replaceFirst("/+$", "")).toList();
        this.forwarded = forwarded;
    }

    public Presentation presentation(RequestHead request, Map<String, Object> notes) {
        return new Presentation() {
            @Override
            public @Nullable String authorization() {
                return request.header("Authorization");
            }

            @Override
            public List<String> proofs() {
                return request.headers(BearerHeader.DPOP);
            }

            @Override
            public boolean hasMethod(String method) {
                return forwarded
                        ? new ForwardedRequest(request).hasMethod(method)
                        : request.method().equals(method);
            }

            @Override
            public boolean isFor(String url) {
                return WebUrl.ofRequest(url)
                        .filter(named -> reaches(named, request))
                        .isPresent();
            }

            @Override
            public Map<String, Object> notes() {
                return notes;
            }
        };
    }

    private boolean reaches(WebUrl named, RequestHead request) {
        List<String> targets = forwarded ? new ForwardedRequest(request).targets() : List.of(request.target());
        return !targets.isEmpty()
                && targets.stream()
                        .allMatch(target -> target.startsWith("/")
                                && basesOf(request)
                                        .flatMap(base -> WebUrl.parse(base + target).stream())
                                        .anyMatch(named::namesTheSameAs));
    }

    private Stream<String> basesOf(RequestHead request) {
        if (!bases.isEmpty()) {
            return bases.stream();
        }
        Optional<String> stated = forwarded ? new ForwardedRequest(request).site("http") : Optional.empty();
        // With https too, since a proxy may have ended TLS.
        return OriginRule.originOf(stated.orElseGet(request::site)).stream()
                .flatMap(origin -> Stream.of(origin, origin.replaceFirst("^http:", "https:")));
    }
}
