package dev.rescind.core.shared.token;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The request in which a token came, as far as a DPoP proof is about it (RFC 9449 section 4.3). */
public interface Presentation {

    @Nullable
    String authorization();

    /** The values of the {@code DPoP} header. */
    List<String> proofs();

    boolean hasMethod(String method);

    boolean isFor(String url);

    /** Lasts as long as the request. A framework may authenticate one request twice, which is no replay. */
    Map<String, Object> notes();
}
