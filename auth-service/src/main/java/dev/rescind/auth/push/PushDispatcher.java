package dev.rescind.auth.push;

import dev.rescind.auth.client.Clients;
import dev.rescind.auth.revocation.PushBacklog;
import dev.rescind.auth.revocation.SecurityEvent;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns each event of the {@link PushBacklog} into a notice in the queue of every subscriber who wants it. */
@Singleton
public final class PushDispatcher {
    private static final Script<Integer> ENQUEUE = Script.of("push/enqueue", Integer.class);
    private static final int MAX_QUEUED = 100_000;

    private final PushBacklog pushBacklog;
    private final Receivers receivers;
    private final Clients clients;
    private final Store store;
    private final Counter dropped;

    PushDispatcher(PushBacklog pushBacklog, Receivers receivers, Clients clients, Store store, MeterRegistry registry) {
        this.pushBacklog = pushBacklog;
        this.receivers = receivers;
        this.clients = clients;
        this.store = store;
        this.dropped = registry.counter("rescind.pushes", "outcome", "overflowed");
    }

    public void dispatch() {
        pushBacklog.drain(events -> {
            List<Receiver> all = receivers.all();
            List<String> notices = events.stream()
                    .flatMap(event -> targets(event, all).map(target -> Json.write(Notice.of(event, target))))
                    .toList();
            if (!notices.isEmpty()) {
                dropped.increment(store.run(
                        ENQUEUE, Shards.GLOBAL, Args.of("notices", notices).and("limit", MAX_QUEUED)));
            }
        });
    }

    private Stream<String> targets(SecurityEvent event, List<Receiver> all) {
        String kind = event.endsSession() ? PushRequests.SESSION_REVOKED : PushRequests.CREDENTIAL_CHANGE;
        Optional<String> client = Optional.of(event.client())
                .filter(id -> !id.equals(Protocol.OWN_CLIENT))
                .flatMap(clients::findSubscriber)
                .map(found -> Notice.CLIENT + found.id());
        return Stream.concat(
                client.stream(),
                all.stream()
                        .filter(receiver -> receiver.events().contains(kind))
                        .map(receiver -> Notice.RECEIVER + receiver.id()));
    }
}
