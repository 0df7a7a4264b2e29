package dev.rescind.keycloak.internal.outbox;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.keycloak.common.util.Time;
import org.keycloak.connections.jpa.JpaConnectionProvider;
import org.keycloak.models.AbstractKeycloakTransaction;
import org.keycloak.models.KeycloakSession;

/** The endings of one Keycloak transaction. They are stored if, and only if, the change that caused them is. */
public final class TransactionEndings {
    private static final String ATTRIBUTE = TransactionEndings.class.getName();

    private record Pending(String issuer, Ending ending) {}

    // A set, since Keycloak reports some changes twice.
    private final Set<Pending> pending = new LinkedHashSet<>();
    private final List<Entry> stored = new ArrayList<>();

    private TransactionEndings() {}

    /** {@code afterCommit} runs in the request, so it must not wait. */
    public static TransactionEndings of(KeycloakSession session, Consumer<List<Entry>> afterCommit) {
        TransactionEndings known = session.getAttribute(ATTRIBUTE, TransactionEndings.class);
        if (known != null) {
            return known;
        }
        var endings = new TransactionEndings();
        EntityManager database =
                session.getProvider(JpaConnectionProvider.class).getEntityManager();
        // Only just before the commit, since Keycloak clears the entity manager in the middle of some changes.
        session.getTransactionManager().enlistPrepare(onCommit(() -> endings.store(database)));
        session.getTransactionManager().enlistAfterCompletion(onCommit(() -> afterCommit.accept(endings.stored)));
        session.setAttribute(ATTRIBUTE, endings);
        return endings;
    }

    public void add(String issuer, Ending ending) {
        pending.add(new Pending(issuer, ending));
    }

    private void store(EntityManager database) {
        long now = Time.currentTimeMillis();
        for (Pending next : pending) {
            Entry entry = Entry.of(next.issuer(), next.ending(), now);
            database.persist(new OutboxRow(entry));
            stored.add(entry);
        }
    }

    private static AbstractKeycloakTransaction onCommit(Runnable action) {
        return new AbstractKeycloakTransaction() {
            @Override
            protected void commitImpl() {
                action.run();
            }

            @Override
            protected void rollbackImpl() {}
        };
    }
}
