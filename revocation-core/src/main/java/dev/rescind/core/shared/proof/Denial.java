package dev.rescind.core.shared.proof;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Why a record is not handled. */
public enum Denial {
    MISSING,
    INVALID,
    EXPIRED,
    REVOKED,
    FORBIDDEN;

    public static Denial of(Refusal refusal) {
        return switch (refusal) {
            case TOKEN_MISSING -> MISSING;
            case TOKEN_EXPIRED -> EXPIRED;
            case TOKEN_REVOKED -> REVOKED;
            case FORBIDDEN -> FORBIDDEN;
            default -> INVALID;
        };
    }

    /**
     * The denial among the causes of a failure. A handler can meet one too, when it sends or calls on as its user.
     *
     * @param forbidden what the binding's access control throws
     */
    public static Optional<Denial> behind(Throwable failure, Class<? extends Throwable> forbidden) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .flatMap(cause -> cause instanceof RefusedException.Denied refused
                        ? Stream.of(of(refused.refusal()))
                        : forbidden.isInstance(cause) ? Stream.of(FORBIDDEN) : Stream.<Denial>empty())
                .findFirst();
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
