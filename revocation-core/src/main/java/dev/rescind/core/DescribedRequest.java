package dev.rescind.core;

import dev.rescind.core.shared.http.WebUrl;
import dev.rescind.core.shared.token.Presentation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request as the application has described it. */
record DescribedRequest(String method, String url, @Nullable String authorization, List<String> proofs)
        implements Presentation {

    @Override
    public boolean hasMethod(String named) {
        return method.equals(named);
    }

    @Override
    public boolean isFor(String named) {
        return WebUrl.ofRequest(url)
                .flatMap(own -> WebUrl.ofRequest(named).filter(own::namesTheSameAs))
                .isPresent();
    }

    /** Each call is a request of its own. */
    @Override
    public Map<String, Object> notes() {
        return new HashMap<>();
    }

    @Override
    public String toString() {
        return "DescribedRequest[" + method + "]";
    }
}
