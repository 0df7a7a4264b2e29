package dev.rescind.keycloak.internal.outbox;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.jspecify.annotations.Nullable;

/** An {@link Entry} as Hibernate stores it, with the state of its delivery. */
@Entity(name = "RescindOutbox")
@Table(name = "RESCIND_OUTBOX")
public class OutboxRow {
    @Id
    @Column(name = "ID")
    String id = "";

    @Column(name = "ISSUER_ID")
    String issuer = "";

    @Column(name = "REASON")
    String reason = "";

    @Column(name = "TOKEN_ID")
    @Nullable
    String tokenId;

    @Column(name = "SESSION_ID")
    @Nullable
    String sessionId;

    @Column(name = "USER_ID")
    @Nullable
    String userId;

    @Column(name = "CLIENT_ID")
    @Nullable
    String clientId;

    @Column(name = "NOT_BEFORE")
    long notBefore;

    @Column(name = "ENDED_AT")
    long endedAt;

    @Column(name = "RETRY_AT")
    long retryAt;

    @Column(name = "DELIVERED")
    boolean delivered;

    protected OutboxRow() {}

    OutboxRow(Entry entry) {
        id = entry.id();
        issuer = entry.issuer();
        reason = entry.ending().reason();
        tokenId = entry.ending().token();
        sessionId = entry.ending().session();
        userId = entry.ending().user();
        clientId = entry.ending().client();
        notBefore = entry.ending().notBefore();
        endedAt = entry.endedAt();
    }

    Entry entry() {
        return new Entry(id, issuer, new Ending(reason, tokenId, sessionId, userId, clientId, notBefore), endedAt);
    }
}
