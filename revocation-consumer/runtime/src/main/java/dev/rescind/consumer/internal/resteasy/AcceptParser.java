package dev.rescind.consumer.internal.resteasy;

import dev.rescind.consumer.internal.rest.UnreadableAccept;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;

@Singleton
final class AcceptParser extends UnreadableAccept {
    @Override
    protected void parse(String header) {
        for (String range : header.split(",", -1)) {
            float weight = Float.parseFloat(
                    MediaType.valueOf(range.strip()).getParameters().getOrDefault("q", "1"));
            // RFC 9110 section 12.4.2.
            if (weight < 0 || weight > 1) {
                throw new IllegalArgumentException("a weight is from 0 to 1");
            }
        }
    }
}
