package dev.rescind.examples.spring;

import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.json.JsonWriter;
import org.springframework.context.annotation.Profile;
import org.springframework.http.HttpStatus;
import org.springframework.kafka.core.KafkaTemplate;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** Places orders in the topic that the Quarkus example's worker reads. */
@RestController
@Profile("orders")
class OrdersController {
    record Wish(@Nullable String item) {}

    record Placed(String id) {}

    private final KafkaTemplate<String, String> kafka;

    OrdersController(KafkaTemplate<String, String> kafka) {
        this.kafka = kafka;
    }

    /** The topic's setting alone makes the record carry the caller. */
    @PostMapping("/orders")
    @PreAuthorize("hasRole('user')")
    @ResponseStatus(HttpStatus.ACCEPTED)
    Placed place(@RequestBody Wish wish) {
        String item = wish.item();
        if (item == null || item.isBlank() || item.length() > 200) {
            throw new ResponseStatusException(HttpStatus.BAD_REQUEST, "Send an item of 1 to 200 characters.");
        }
        String id = UUID.randomUUID().toString();
        kafka.send("orders", id, JsonWriter.standard().writeToString(Map.of("id", id, "item", item)))
                .join();
        return new Placed(id);
    }
}
