package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;

/** What an ending strikes, given the thing that it is aimed at. The {@link Graph} adds what was derived from that. */
enum Effect {
    LOGOUT("one session, as a plain logout", Kind.LOGIN, Kind.GRANT, Kind.SAML_SESSION),
    SESSION("one session", Kind.LOGIN, Kind.GRANT, Kind.SAML_SESSION),
    OTHER_SESSIONS("the user's other logins and grants", Kind.LOGIN, Kind.GRANT),
    ALL_SESSIONS("all the user's sessions and unused assertions", Kind.ACCOUNT),
    ACCOUNT("the account", Kind.ACCOUNT),
    LINK("the link", Kind.MAILED_LINK),
    SECOND_FACTOR("the second factor", Kind.SECOND_FACTOR),
    RECOVERY_CODE("the recovery code", Kind.RECOVERY_CODE),
    TOKEN("one token", Kind.ACCESS_TOKEN, Kind.EXCHANGED_TOKEN),
    CONNECTION("the connection", Kind.CONNECTION),
    CLIENT_KEY("the client key", Kind.CLIENT_KEY),
    CLIENT_RIGHTS("the client's rights", Kind.CLIENT_RIGHTS),
    CLIENT("the client", Kind.CLIENT),
    SIGNING_KEY("the signing key", Kind.SIGNING_KEY),
    PROVIDER_SESSION("the provider's session", Kind.PROVIDER_SESSION),
    PROVIDER_RULES("the provider's rules", Kind.PROVIDER_RULES),
    PROVIDER("the provider", Kind.PROVIDER);

    final String words;
    private final Set<Kind> targets;

    Effect(String words, Kind... targets) {
        this.words = words;
        this.targets = Set.of(targets);
    }

    Standing standing() {
        return this == LOGOUT ? Standing.LOGGED_OUT : Standing.REVOKED;
    }

    List<Thing> strikes(Thing target) {
        assertThat(targets).as("what %s can be aimed at", this).contains(target.kind);
        return switch (this) {
            case ALL_SESSIONS -> sessionsOf(target);
            case OTHER_SESSIONS -> sessionsOf(target.source(Kind.ACCOUNT));
            default -> List.of(target);
        };
    }

    /** The caller's session goes on, and if it is a grant, so do the logins that it would end with. */
    boolean spares(Thing target, Thing reached) {
        return this == OTHER_SESSIONS
                && (reached == target
                        || (target.kind == Kind.GRANT
                                && reached.kind == Kind.LOGIN
                                && reached.family().contains(target)));
    }

    private static List<Thing> sessionsOf(Thing account) {
        return account.derived.stream()
                .filter(thing -> Kind.SESSIONS.contains(thing.kind) || thing.kind == Kind.UNUSED_ASSERTION)
                .toList();
    }
}
