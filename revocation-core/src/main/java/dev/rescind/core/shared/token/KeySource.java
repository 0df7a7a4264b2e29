package dev.rescind.core.shared.token;

import java.io.IOException;
import java.util.List;

/** Where the issuer's JWKS document comes from. The auth-service supplies its own without a network call. */
@FunctionalInterface
public interface KeySource {
    /** Blocks, for a few seconds at most. */
    String fetch() throws IOException, InterruptedException;

    /** The same document, wanted for its statement on the log. If {@code verify}, the issuer checks the log first. */
    default String fetchForLog(boolean verify) throws IOException, InterruptedException {
        return fetch();
    }

    /** The same document, with the records of those registered issuers. */
    default String fetchForIssuers(List<String> ids) throws IOException, InterruptedException {
        return fetch();
    }
}
