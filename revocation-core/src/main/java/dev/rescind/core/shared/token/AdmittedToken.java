package dev.rescind.core.shared.token;

/** A verified token that was unexpired and unrevoked a moment ago. Only {@link Admission} makes one. */
public final class AdmittedToken {
    private final VerifiedToken token;

    AdmittedToken(VerifiedToken token) {
        this.token = token;
    }

    public VerifiedToken token() {
        return token;
    }
}
