package dev.rescind.auth.push;

import dev.rescind.auth.body.ListRule;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Ids;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

@Singleton
public final class Receivers {
    public static final List<String> EVENTS = PushRequests.EVENTS;

    private static final Script<List<String>> LIST = Script.list("push/list-receivers", String.class);
    private static final Script<ChangeResult> ADD = Script.of("push/add-receiver", ChangeResult.class);
    private static final Script<ChangeResult> DELETE = Script.of("push/delete-receiver", ChangeResult.class);
    private static final int MAX = 100;

    private final Store store;
    private final Outbox outbox;
    private final MasterKey masterKey;

    Receivers(Store store, Outbox outbox, MasterKey masterKey) {
        this.outbox = outbox;
        this.store = store;
        this.masterKey = masterKey;
    }

    public List<Receiver> all() {
        return store.run(LIST, Shards.GLOBAL, new Args()).stream()
                .map(stored -> Json.read(stored, Receiver.class))
                .sorted(Comparator.comparing(Receiver::id))
                .toList();
    }

    public Receiver create(ReceiverRequest sent) {

        String id = sent.id()
                .optional()
                .map(String::strip)
                .orElseGet(() -> UUID.randomUUID().toString());
        String authorization = sent.authorization().orElse("").strip();
        Ids.require(id);
        if (!authorization.matches("[ -~]{0,4096}")) {
            throw ApiException.invalid("authorization takes one line of at most 4,096 ASCII characters.");
        }
        String url = Urls.requireProtected("url", sent.url().required());
        List<String> events = new ListRule(
                        Pattern.compile(String.join("|", PushRequests.EVENTS)),
                        String.join(" or ", PushRequests.EVENTS))
                .check(sent.events())
                .orElse(PushRequests.EVENTS);
        Receiver receiver = new Receiver(
                id,
                url,
                Text.line(sent.audience().orElse(url), 2000),
                events,
                authorization.isEmpty() ? "" : masterKey.seal(authorization),
                Text.time(Instant.now().getEpochSecond()));
        if (outbox.apply(
                        ADD,
                        Shards.GLOBAL,
                        Args.of("id", id).and("record", Json.write(receiver)).and("limit", MAX))
                .declined()) {
            throw new ApiException(
                    409, "conflict", "A receiver with this id exists, or there are " + MAX + " already.");
        }
        return receiver;
    }

    public void delete(String id) {
        outbox.apply(DELETE, Shards.GLOBAL, Args.of("id", id)).found("receiver");
    }
}
