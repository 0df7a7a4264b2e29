package dev.rescind.core.shared.httpfeed;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Threads;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.snapshot.SnapshotHead;
import dev.rescind.core.shared.snapshot.SnapshotReader;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.UnverifiedJws;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jose4j.jwt.JwtClaims;

/** Downloads a snapshot into the view. */
public final class SnapshotLoader {
    private static final System.Logger LOG = System.getLogger(SnapshotLoader.class.getName());

    /** For each read. The auth-service answers within 3 s, with 503 if the snapshot is still being made. */
    private static final Duration SILENCE = Duration.ofSeconds(5);

    private static final int MAX_ROOM_PER_ARRIVED_ENTRY = 64;

    private final FeedAccess access;
    private final String issuer;
    private final IssuerKeys keys;
    private final RevokedIds view;

    public SnapshotLoader(FeedAccess access, String issuer, IssuerKeys keys, RevokedIds view) {
        this.access = access;
        this.issuer = issuer;
        this.keys = keys;
        this.view = view;
    }

    /** For an instance that is not serving yet, and that can read the log instead. */
    public Optional<LogPosition> tryBeforeLog() {
        try {
            return loadQuietly().position();
        } catch (IOException | RuntimeException e) {
            LOG.log(Level.INFO, "Reading the revocation log without a snapshot: " + Threads.cause(e));
            return Optional.empty();
        }
    }

    /** Quick, but it closes no connection and tells no observer, so nothing else may make the view fresh meanwhile. */
    SnapshotHead loadQuietly() throws IOException {
        return load(view::addAll);
    }

    /** Returns only if the snapshot was whole. */
    SnapshotHead load(Consumer<List<Revocation>> sink) throws IOException {
        // The signature names it, so the answer to an earlier request cannot be played back.
        String nonce = UUID.randomUUID().toString();
        FeedCall call = new FeedCall(
                access, "GET", "/snapshot?follow=" + access.source().usesHttp() + "&nonce=" + nonce, SILENCE);
        try {
            call.send(Map.of());
            InputStream body = call.stream(200);
            SnapshotReader reader =
                    new SnapshotReader(body, signedDigest(call.header(SnapshotHead.SIGNATURE_HEADER), nonce));
            reader.readInto(makingRoomFor(reader.head().count()).andThen(sink));
            LOG.log(Level.INFO, "Loaded a snapshot of " + reader.head().count() + " revocations");
            return reader.head();
        } finally {
            call.abort();
        }
    }

    /** Not before a part of the entries has come, so that a wrong count alone cannot fill the heap. */
    private Consumer<List<Revocation>> makingRoomFor(long count) {
        AtomicLong arrived = new AtomicLong();
        long enough = count / MAX_ROOM_PER_ARRIVED_ENTRY;
        return block -> {
            if (arrived.getAndAdd(block.size()) <= enough && arrived.get() > enough) {
                view.expect(count);
            }
        };
    }

    private String signedDigest(String signature, String nonce) throws IOException {
        try {
            UnverifiedJws jws = new UnverifiedJws(signature, SnapshotHead.SIGNATURE_TYPE);
            JwtClaims claims = jws.verify(RefusedException.join(keys.find(jws.kid())));
            if (view.standing(jws.kid()) != Standing.LIVE) {
                throw new IOException("the snapshot is signed with a revoked key");
            }
            if (!issuer.equals(claims.getClaimValue("iss"))) {
                throw new IOException(
                        "the snapshot is from " + claims.getClaimValue("iss") + ", but rescind.issuer is " + issuer);
            }
            if (!nonce.equals(claims.getClaimValue("nonce"))) {
                throw new IOException("the snapshot was signed for another request");
            }
            return String.valueOf(claims.getClaimValue("head"));
        } catch (RefusedException e) {
            throw new IOException("the snapshot's signature cannot be verified ("
                    + e.refusal().code() + ")");
        }
    }
}
