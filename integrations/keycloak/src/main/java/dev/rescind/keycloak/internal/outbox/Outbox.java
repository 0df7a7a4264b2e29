package dev.rescind.keycloak.internal.outbox;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.List;
import java.util.function.Function;
import org.keycloak.connections.jpa.JpaConnectionProvider;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.utils.KeycloakModelUtils;

/**
 * The table, with a transaction for each call. Times are epoch milliseconds.
 *
 * <p>Every node of Keycloak sends whatever it finds, and none holds a lock meanwhile. Rescind takes a repeat as it took
 * the first, so a node that dies or hangs keeps nothing from the others.
 */
public final class Outbox {
    private static final int BATCH = 100;

    private final KeycloakSessionFactory keycloak;

    public Outbox(KeycloakSessionFactory keycloak) {
        this.keycloak = keycloak;
    }

    public void add(Entry entry) {
        transact(database -> {
            database.persist(new OutboxRow(entry));
            return entry;
        });
    }

    /** Moves entries to the time of their commit, and has them sent again if another node has been quicker. */
    public void committed(List<Entry> entries, long time) {
        List<String> ids = entries.stream().map(Entry::id).toList();
        for (int from = 0; from < ids.size(); from += BATCH) {
            List<String> batch = ids.subList(from, Math.min(from + BATCH, ids.size()));
            transact(database -> database.createQuery("update RescindOutbox set endedAt = :time, delivered = false"
                            + " where id in :ids and endedAt < :time")
                    .setParameter("time", time)
                    .setParameter("ids", batch)
                    .executeUpdate());
        }
    }

    /** Some of the entries that wait to be sent, oldest first. */
    public List<Entry> due(String issuer, long now) {
        return transact(database -> entries(
                select(database, "e.delivered = false and e.issuer = :issuer and e.retryAt <= :now order by e.endedAt")
                        .setParameter("issuer", issuer)
                        .setParameter("now", now)
                        .setMaxResults(BATCH)));
    }

    public boolean isDrained(String issuer) {
        return transact(database -> select(database, "e.delivered = false and e.issuer = :issuer")
                .setParameter("issuer", issuer)
                .setMaxResults(1)
                .getResultList()
                .isEmpty());
    }

    /** Delivered or not. */
    public List<Entry> endedSince(long time) {
        return transact(
                database -> entries(select(database, "e.endedAt >= :time").setParameter("time", time)));
    }

    /** The issuers for which entries wait. */
    public List<String> issuers() {
        return transact(database -> database.createQuery(
                        "select distinct e.issuer from RescindOutbox e where e.delivered = false", String.class)
                .getResultList());
    }

    /** Does nothing if {@link #committed} has moved the entry since it was read. */
    public void delivered(Entry entry) {
        transact(database -> database.createQuery(
                        "update RescindOutbox set delivered = true where id = :id and endedAt = :time")
                .setParameter("id", entry.id())
                .setParameter("time", entry.endedAt())
                .executeUpdate());
    }

    public void postpone(Entry entry, long until) {
        transact(database -> database.createQuery("update RescindOutbox set retryAt = :until where id = :id")
                .setParameter("until", until)
                .setParameter("id", entry.id())
                .executeUpdate());
    }

    public void forgetDeliveredBefore(long time) {
        transact(
                database -> database.createQuery("delete from RescindOutbox where delivered = true and endedAt < :time")
                        .setParameter("time", time)
                        .executeUpdate());
    }

    private static TypedQuery<OutboxRow> select(EntityManager database, String condition) {
        return database.createQuery("select e from RescindOutbox e where " + condition, OutboxRow.class);
    }

    private static List<Entry> entries(TypedQuery<OutboxRow> query) {
        return query.getResultList().stream().map(OutboxRow::entry).toList();
    }

    private <T> T transact(Function<EntityManager, T> work) {
        return KeycloakModelUtils.runJobInTransactionWithResult(
                keycloak,
                session -> work.apply(
                        session.getProvider(JpaConnectionProvider.class).getEntityManager()));
    }
}
